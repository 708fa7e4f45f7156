/** Vim's names for encodings, where `TextDecoder` has another. It knows `sjis`, `cp1251` and more. */
const vimNames = new Map([
  ["cp874", "windows-874"],
  ["cp932", "shift_jis"],
  ["cp936", "gbk"],
  ["cp949", "euc-kr"],
  ["cp950", "big5"],
  ["cp65001", "utf-8"],
  ["eucjp", "euc-jp"],
  ["ujis", "euc-jp"],
  ["japan", "euc-jp"],
  ["euckr", "euc-kr"],
  ["korea", "euc-kr"],
  ["euc-cn", "gbk"],
  ["euccn", "gbk"],
  ["prc", "gbk"],
  ["latin9", "iso-8859-15"],
  ["macroman", "macintosh"],
  ["ucs-2le", "utf-16le"],
  ["ucs2le", "utf-16le"],
  ["utf16le", "utf-16le"],
  ["ucs-2be", "utf-16be"],
  ["ucs2be", "utf-16be"],
  ["utf16be", "utf-16be"],
  ["utf16", "utf-16"],
]);

/** The standard name of the encoding that `label` stands for; undefined if it cannot be decoded. */
export function encodingNamed(label: string): string | undefined {
  const name = label.toLowerCase().replace(/^(8bit|2byte)-/, "");
  try {
    return new TextDecoder(vimNames.get(name) ?? name).encoding;
  } catch {
    return undefined;
  }
}
