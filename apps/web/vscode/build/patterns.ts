// Regular expressions for words. They mean the same to Oniguruma, which runs the grammars, and to
// JavaScript, which runs the indentation rules.
import { isSign, type EditorLanguage } from "./languages.js";

export const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

export const inSet = (characters = ""): string => characters.replace(/[\\[\]^-]/g, "\\$&");

/** Longest first, since the first branch that matches wins. Matches nothing if there are none. */
export function anyOf(words: readonly string[]): string {
  const branches = [...words].sort((a, b) => b.length - a.length).map(literal);
  return words.length > 0 ? `(?:${branches.join("|")})` : "(?!)";
}

export const wordCharacter = (language: EditorLanguage): string =>
  `[^\\s${inSet(language.wordBreaks)}]`;

/** A sign such as `->` ends a word, though a lone `-` would be part of it. */
function longSign({ operators, comments = [] }: EditorLanguage): string {
  const signs = [...operators, ...comments.map(({ begin }) => begin)];
  return anyOf(signs.filter((sign) => sign.length > 1));
}

/** Matches where `pattern` is a whole word, at a place where a keyword can stand. */
export function wholeWord(language: EditorLanguage, pattern: string): string {
  const inWord = wordCharacter(language);
  const start = language.keywordsStartLines ? "^\\s*" : `(?<!${inWord})`;
  const notName = language.namesFollow ? `(?<![${inSet(language.namesFollow)}])` : "";
  const orSign = language.signsNeedNoSpace ? `|(?=${longSign(language)})` : "";
  return `${start}${notName}(${pattern})(?:(?!${inWord})${orSign})`;
}

/** Matches any of `words`, which may be signs, and never a part of a longer word or sign. */
export function anyToken(language: EditorLanguage, words: readonly string[]): string {
  if (!language.signsNeedNoSpace) return wholeWord(language, anyOf(words));
  const signs = words.filter(isSign).map((sign) => {
    const longer = language.operators.filter((other) => other !== sign && other.endsWith(sign));
    return `${literal(sign)}${longer.map((other) => `(?<!${literal(other)})`).join("")}`;
  });
  const plain = wholeWord(language, anyOf(words.filter((word) => !isSign(word))));
  return `(?:${[plain, ...signs].join("|")})`;
}

/** Matches a name from its first character to its last. */
export function namePattern(language: EditorLanguage): string {
  if (!language.signsNeedNoSpace) return `${wordCharacter(language)}+`;
  return `(?!${anyOf(language.operators)})(?:(?!${longSign(language)})${wordCharacter(language)})+`;
}
