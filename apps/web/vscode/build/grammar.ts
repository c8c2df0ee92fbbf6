// A language's TextMate grammar, which colours a file before the language server has seen it.
import type { CommentForm, EditorLanguage } from "./languages.js";
import { anyOf, literal, namePattern, wholeWord } from "./patterns.js";

interface Rule {
  name?: string;
  match?: string;
  captures?: Record<number, { name: string }>;
  begin?: string;
  end?: string;
  patterns?: Rule[];
}

export const scopeName = ({ language }: EditorLanguage): string => `source.${language}`;

function commentRule({ begin, end, endsWithStatement }: CommentForm): Rule {
  if (end === undefined) return { name: "comment.line", match: `${literal(begin)}.*` };
  const start = endsWithStatement ? "(?<![^\\s;])" : "";
  return { name: "comment.block", begin: start + literal(begin), end: literal(end) };
}

function stringRules({ strings }: EditorLanguage): Rule[] {
  if (!strings) return [];
  return [...strings.quotes].map((quote) => ({
    name: quote === '"' ? "string.quoted.double" : "string.quoted.single",
    begin: literal(quote),
    end: literal(quote) + (strings.spanLines ? "" : "|$"),
    patterns: strings.haveEscapes ? [{ name: "constant.character.escape", match: "\\\\." }] : [],
  }));
}

function wordRules(language: EditorLanguage): Rule[] {
  const { keywords, operators, types = [], constants = [], signsNeedNoSpace } = language;
  const words = (name: string, pattern: string): Rule => ({
    match: wholeWord(language, pattern),
    captures: { 1: { name } },
  });
  const number = `${signsNeedNoSpace ? "" : "-?"}[0-9]+(?:\\.[0-9]*)?`;
  return [
    words("keyword.control", anyOf(keywords)),
    words("storage.type", language.typesIgnoreCase ? `(?i:${anyOf(types)})` : anyOf(types)),
    words("constant.language", anyOf(constants)),
    ...(language.hasNumbers === false ? [] : [words("constant.numeric", number)]),
    signsNeedNoSpace
      ? { name: "keyword.operator", match: anyOf(operators) }
      : words("keyword.operator", anyOf(operators)),
  ];
}

export function grammar(language: EditorLanguage): object {
  const { comments = [], signsNeedNoSpace } = language;
  // Passes over a sign inside a name, such as the hyphen of `n-1`.
  const names: Rule[] = signsNeedNoSpace ? [{ match: namePattern(language) }] : [];
  const patterns = [
    ...comments.map(commentRule),
    ...stringRules(language),
    ...wordRules(language),
    ...names,
  ];
  return { name: language.title, scopeName: scopeName(language), patterns };
}
