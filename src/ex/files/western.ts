// Tells Western text from another script's bytes that were read as Windows-1252.
//
// In Western text, a character beyond ASCII is an accent among plain letters, or a sign at the edge
// of a word. Other encodings give clumps of them, with signs in the middle:
//
//     Windows-1252    « Déjà vu », für 5 €
//     Windows-1251    Ïðèâåò, ìèð
//     Shift-JIS       ‚±‚ñ‚É‚¿‚Í
//     Big5            §A¦n
//
// Only words with such characters are judged, so one comment in a page of code is enough.

/** What Windows-1252 has beyond ASCII, by kind, each as the inside of a character class. */
const capital = "À-ÖØ-ÞŠŒŽŸ";
const small = "à-öø-ÿšœž";
const accented = `${capital}${small}ß`;
const letter = `A-Za-z${accented}`;
/** Signs that come before a word or a number, or stand alone, but do not follow a letter. */
const leading = "¡¿§¶±£¥¢„";
/** Signs that may follow a word, but are not found inside one. */
const trailing = "¹²³ªº©®™†‡‰¼½¾";
/** Signs that have no business beside a letter. */
const rare = "ƒˆ˜¤¦¨¬¯¸÷";

/** Each of these is all but unknown in a Western word. */
const oddities = [
  // A byte that Windows-1252 does not have.
  `[\\x81\\x8d\\x8f\\x90\\x9d]`,
  `[${accented}]{4}`,
  `[${small}][${capital}]`,
  `[${accented}][${leading}]|[A-Za-z][${leading}][${letter}]`,
  `[${letter}][${trailing}]+[${accented}]|[${accented}][${trailing}]+[${letter}]`,
  `[${rare}][${letter}]|[${letter}][${rare}]`,
  // A low quote or a Spanish mark opens a sentence. Shift-JIS and GBK use their bytes all over.
  `‚(?![A-Za-zÄÖÜäöü])`,
  `[¡¿](?![A-Za-zÁÉÍÓÚÑáéíóúñ¡¿«“‘…]|$)`,
  // A quote that opens inside a word, or a yen sign that starts one.
  `[${letter}${trailing}][“‹„][${letter}]|[${trailing}]‘[${letter}]|¥[${letter}]`,
  // Polish ł and ą in Windows-1250.
  `[a-z][³¹][a-z]`,
];
const oddity = new RegExp(oddities.join("|"));

/** The few words that have more than one letter, and no plain one. */
const allAccented = /^(þ[áúóýæ]|çà|öö|ää|åå|óð|áð|æð)$/i;
const accentsInWord = new RegExp(`^[${accented}]+[${trailing}°]?$`);
/** Signs that go together, as in a price or a measure: `£½`, `±¼°`, `€²`, `®™`, `§§`. */
const signGroup = /^(?:[±×£€¥§©®™Øø²³°]?[¼½¾¹²³µ]?[°×€¢©®™†‡]?|§§|££|¶¶)$/;
/** Quotes, dashes and the like, which may pile up around a word. */
const punctuation = /[‘’“”„‚«»‹›…–—•·´¡¿\xad]/;
const beyondAscii = /[^A-Za-z]+/g;

/** Judges characters beyond ASCII that stand together. */
function isWesternClump(clump: string, hasPlainLetters: boolean): boolean {
  // A rule or a row of bullets repeats one sign.
  if (/^(\P{L})\1{2,}$/u.test(clump)) return true;
  const parts = clump.split(punctuation).filter((part) => part);
  if (parts.length > 2) return false;
  const letters = hasPlainLetters ? accentsInWord : allAccented;
  return parts.every((part) => part.length === 1 || letters.test(part) || signGroup.test(part));
}

/** The extra letters of German, the Nordic languages and Spanish. */
const alphabets = /^(?:[äöüß]+|[æøåäö]+|áéíóú[üñ]+)$/i;
/** Those of French. Any other order, or capitals, could spell a Russian word. */
const frenchAlphabet = /^é[àâçèêëîïôùûü]+$/;
const oneCase = new RegExp(`^(?:[${small}]+|[${capital}]+)$`);

/** Whether `word` lists accented letters, as `äöüß` and `àéîõü` do in a sample or a table. */
function isListOfLetters(word: string): boolean {
  if (word.length < 3 || new Set(word).size < word.length) return false;
  if (alphabets.test(word) || frenchAlphabet.test(word)) return true;
  const plain = word.normalize("NFD").replace(/\p{M}/gu, "");
  const isAlphabetical = /^a+c?e*i*n?o*u*y*$/i.test(plain);
  return oneCase.test(word) && isAlphabetical;
}

/** How many words are enough for a verdict. */
const sampleSize = 2000;

/** Whether `text`, which was decoded as Windows-1252, reads as if that was its encoding. */
export function looksWestern(text: string): boolean {
  let western = 0;
  let foreign = 0;
  let sampled = 0;
  // Words end at ASCII's blanks, digits and signs, and at a no-break space.
  for (const [word] of text.matchAll(/[A-Za-z\x80-\x9f\xa1-\uffff]{1,200}/g)) {
    const clumps = word.match(beyondAscii);
    if (!clumps) continue;
    const weight = clumps.join("").length;
    const hasPlainLetters = weight < word.length;
    const isWestern =
      (!hasPlainLetters && isListOfLetters(word)) ||
      (!oddity.test(word) && clumps.every((clump) => isWesternClump(clump, hasPlainLetters)));
    if (isWestern) western += weight;
    else foreign += weight;
    sampled++;
    if (sampled === sampleSize) break;
  }
  // Other scripts make many a Western word by chance, so a quarter of odd ones is too much.
  return foreign <= (western + foreign) / 4;
}
