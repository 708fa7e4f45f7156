// Finds the phrases in the source, for docs/phrases.json. A string is a phrase if it is
//
// - a message`…` template, or the first argument of `state.phrase` or `new Message`;
// - the value of one of the `textFields`, as in `{ title: "Bold" }`;
// - given to something that is declared with the type `Phrase`, or with `title` as its name.
//
// It reads syntax alone, which takes a second where the type checker would take twenty.
import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";

/** The fields of items, commands, options and help entries that are translated when they are shown. */
const textFields = new Set([
  ...["title", "label", "description", "prompt", "usage", "synonyms", "meaning", "does"],
  ...["examples", "seeAlso", "flags", "validate"],
]);

/** The order of the list: what most users see comes first. A file goes by its first match. */
const groups = [
  /^src\/(?!ex\/|options\/|core\/|range\/)/,
  /^src\/ex\/panel\//,
  /^src\/ex\/run\/report/,
  /^src\/options\//,
  /^src\/(?!ex\/(commands\/help|normal|expression))/,
  /^src\/ex\/commands\/help\//,
  /^src\/ex\/normal\//,
  /^src\/ex\/expression\//,
];

/** The names that `keyLabel` looks up for the keys of items and mappings. */
const keyNames = [
  ...["Ctrl", "Shift", "Alt", "Meta", "Enter", "Space", "Tab", "Escape", "Backspace", "Delete"],
  ...["Insert", "Home", "End", "PageUp", "PageDown"],
  ...["ArrowLeft", "ArrowRight", "ArrowUp", "ArrowDown"],
];

/** The platform's words that our errors quote: names of types, and why a `RegExp` is invalid. */
const platformWords = [
  ...["boolean", "number", "string", "list", "function", "object"],
  ...["nothing to repeat", "\\ at end of pattern", "numbers out of order in {} quantifier"],
  ...["incomplete quantifier", "range out of order in character class"],
  // Chromium and Node
  ...["unterminated group", "unmatched ')'", "unterminated character class", "invalid group"],
  ...["invalid escape", "lone quantifier brackets", "invalid property name"],
  // Firefox
  ...["unterminated parenthetical", "unmatched ) in regular expression", "invalid regexp group"],
  ...["invalid range in character class"],
  // Safari
  ...["missing )", "unmatched parentheses", "missing terminating ] for character class"],
];

function walk(node, visit) {
  visit(node);
  ts.forEachChild(node, (child) => walk(child, visit));
}

const isPhraseType = (type) => type !== undefined && /\bPhrase\b/.test(type.getText());
const isText = (node) => ts.isStringLiteralLike(node) || ts.isTemplateExpression(node);
const isInvocation = (node) => ts.isCallExpression(node) || ts.isNewExpression(node);
const calleeOf = ({ expression }) => (expression.name ?? expression).getText();

function partsOf(text) {
  if (!ts.isTemplateExpression(text)) return [text.text];
  return [text.head.text, ...text.templateSpans.map(({ literal }) => literal.text)];
}

/** The phrase that the `message` tag makes of a template. */
function phraseOfTemplate(template) {
  const parts = partsOf(template);
  if (parts.length === 1) return parts[0];
  if (parts.length > 10 || parts.slice(1).some((part) => /^\d/.test(part))) {
    throw new Error(`A placeholder must be one digit: ${template.getText()}`);
  }
  const escaped = parts.map((part) => part.split("$").join("$$"));
  return escaped.reduce((phrase, part, index) => `${phrase}$${index}${part}`);
}

/** What the variable that `name` refers to starts as, if it is declared in the same file. */
function initializerOf(name) {
  for (let scope = name.parent; scope; scope = scope.parent) {
    const found = (scope.statements ?? [])
      .flatMap((statement) => statement.declarationList?.declarations ?? [])
      .find((declaration) => declaration.name.getText() === name.text);
    if (found) return found.initializer;
  }
  return undefined;
}

/** The expressions that the value of `node` is chosen from or put together of. */
function sourcesOf(node) {
  if (ts.isIdentifier(node)) return [initializerOf(node)];
  if (ts.isConditionalExpression(node)) return [node.whenTrue, node.whenFalse];
  if (ts.isArrayLiteralExpression(node)) return [...node.elements];
  if (ts.isObjectLiteralExpression(node)) return [...node.properties];
  if (ts.isPropertyAssignment(node)) return [node.initializer];
  if (ts.isArrowFunction(node)) return [node.body];
  if (ts.isBinaryExpression(node)) {
    return /^(\?\?|\|\|)$/.test(node.operatorToken.getText()) ? [node.left, node.right] : [];
  }
  if (ts.isNewExpression(node) && calleeOf(node) === "Map") {
    return node.arguments?.[0].elements?.map((entry) => entry.elements[1]) ?? [];
  }
  const wraps = [
    ts.isParenthesizedExpression,
    ts.isSpreadElement,
    ts.isSpreadAssignment,
    ts.isElementAccessExpression,
  ];
  return wraps.some((is) => is(node)) ? [node.expression] : [];
}

function textsIn(node) {
  if (!node) return [];
  return isText(node) ? [node] : sourcesOf(node).flatMap(textsIn);
}

/** For each function of `file` that takes phrases, its name and the indexes of those arguments. */
function phraseTakers(file) {
  const takers = [];
  walk(file, (node) => {
    if (!ts.isParameter(node)) return;
    if (!isPhraseType(node.type) && node.name.getText() !== "title") return;
    const { name = node.parent.parent.name, parameters } = node.parent;
    if (name) takers.push({ name: name.getText(), index: parameters.indexOf(node), file });
  });
  return takers;
}

/** The expressions in which `node` has phrases. */
function phraseHolders(node, takers) {
  if (ts.isPropertyAssignment(node) || ts.isShorthandPropertyAssignment(node)) {
    const [field, value] = [node.name.getText(), node.initializer ?? node.name];
    // A command's `flags` is a table of meanings. A pattern's is only letters.
    if (field === "flags" && textsIn(value).some(({ text }) => /^[a-z]*$/.test(text))) return [];
    return textFields.has(field) ? [value] : [];
  }
  if (isInvocation(node)) {
    const callee = calleeOf(node);
    if (callee === "phrase" || callee === "Message") return [node.arguments[0]];
    if (node.typeArguments?.some(isPhraseType)) return [node];
    return takers.filter(({ name }) => name === callee).map(({ index }) => node.arguments[index]);
  }
  if (ts.isReturnStatement(node)) {
    return isPhraseType(ts.findAncestor(node, ts.isFunctionLike).type) ? [node.expression] : [];
  }
  if (!isPhraseType(node.type)) return [];
  if (ts.isSatisfiesExpression(node)) return [node.expression];
  return [node.initializer];
}

/** Whether a string reads like words for people, and is not in an exception for programmers. */
function looksUntranslated(text) {
  if (!/^(A|[A-Z][a-z']+) [a-z]+\b/.test(partsOf(text).join("x"))) return false;
  const isForProgrammers = (node) =>
    isInvocation(node) && /^((Type|Range)?Error|DOMException|checkChoice)$/.test(calleeOf(node));
  return !ts.findAncestor(text, isForProgrammers);
}

/**
 * The phrases of `sources`, which maps paths to code: those that are `shown`, and the `synonyms` that
 * only find things. The `strays` are strings that read
 * like sentences and that nothing translates.
 */
export function findPhrases(sources) {
  const groupOf = (path) => groups.findIndex((group) => group.test(path));
  const files = Object.entries(sources)
    .sort(([a], [b]) => groupOf(a) - groupOf(b) || (a < b ? -1 : 1))
    .map(([path, code]) => ts.createSourceFile(path, code, ts.ScriptTarget.Latest, true));
  const allTakers = files.flatMap(phraseTakers);
  const [shown, synonyms, strays] = [[], [], []];
  for (const file of files) {
    const imports = file.statements.filter(ts.isImportDeclaration).map((node) => node.getText());
    const imported = new Set(imports.join().match(/\w+/g));
    const takers = allTakers.filter((taker) => taker.file === file || imported.has(taker.name));
    const unclaimed = new Set();
    walk(file, (node) => isText(node) && unclaimed.add(node));
    walk(file, (node) => {
      if (ts.isTaggedTemplateExpression(node) && node.tag.getText() === "message") {
        unclaimed.delete(node.template);
        shown.push(phraseOfTemplate(node.template));
      }
      const field = node.name?.getText();
      const isSynonym = /synonyms$/i.test(field ?? node.parent?.name?.getText());
      for (const text of phraseHolders(node, takers).flatMap(textsIn)) {
        // Of templates, only a label that ends in a number can be looked up, as "Heading $".
        if (ts.isTemplateExpression(text) && field !== "label") continue;
        unclaimed.delete(text);
        (isSynonym ? synonyms : shown).push(partsOf(text).join("$"));
      }
    });
    for (const text of [...unclaimed].filter(looksUntranslated)) {
      strays.push(`${file.fileName}: ${text.getText()}`);
    }
  }
  // One such as "$1: $2" has no words, but a language may want other signs or another order.
  const isTranslatable = (phrase) => /[a-z]{2}|\$2/i.test(phrase);
  return { shown: shown.filter(isTranslatable), synonyms: synonyms.filter(isTranslatable), strays };
}

/** All phrases of the pack in the order of docs/phrases.json, and the strays. */
export function phrasesOfPack() {
  const paths = readdirSync("src", { recursive: true })
    .map((path) => `src/${path.replaceAll("\\", "/")}`)
    // The range APIs have no user interface, but `:sendkeys` shows the errors of theirs.
    .filter((path) => path.endsWith(".ts") && !/^src\/range\/(?!sendkeys)/.test(path));
  const sources = Object.fromEntries(paths.map((path) => [path, readFileSync(path, "utf8")]));
  const { shown, synonyms, strays } = findPhrases(sources);
  return { phrases: [...new Set([...keyNames, ...shown, ...platformWords, ...synonyms])], strays };
}
