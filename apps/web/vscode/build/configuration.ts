// A language's editing rules: comments, pairs of quotes and brackets, words and indentation.
import type { Blocks, EditorLanguage } from "./languages.js";
import { anyOf, anyToken, inSet, literal, namePattern } from "./patterns.js";

function commentRules({ comments = [] }: EditorLanguage): object {
  const line = comments.find((form) => form.end === undefined || form.endsWithStatement);
  const block = comments.find((form) => form.end !== undefined);
  return { lineComment: line?.begin, blockComment: block && [block.begin, block.end] };
}

/** A line indents the next if it opens or divides a block, and does not close one afterwards. */
function indentationRules(language: EditorLanguage, blocks: Blocks): object {
  const { separator, open = [], openBeforeLastWord = [], divide = [], close = [] } = blocks;
  const { strings, comments = [] } = language;
  const token = (words: string[]): string => anyToken(language, words);

  // Any stretch of code: it passes over whole strings, and stops at a comment.
  const quotes = [...(strings?.quotes ?? "")];
  const escape = strings?.haveEscapes ? "\\\\" : "";
  const quoted = quotes.map((quote) => {
    return `${quote}(?:[^${quote}${escape}]${escape && `|${escape}.`})*${quote}`;
  });
  const comment = anyOf(comments.map(({ begin }) => begin));
  const stretch = `(?:${[`(?!${comment})[^${inSet(quotes.join(""))}]`, ...quoted].join("|")})*`;

  const before = separator ? `(?:${stretch}${literal(separator)})?\\s*` : stretch;
  const commandEnd = `(?:$|${comment}|${anyOf(separator ? [separator] : [])})`;
  const lastWord = `\\s+${namePattern(language)}\\s*${commandEnd}`;
  const opener = `(?:${token([...open, ...divide])}|${token(openBeforeLastWord)}${lastWord})`;
  return {
    increaseIndentPattern: `^${before}${opener}(?!${stretch}${token(close)})`,
    decreaseIndentPattern: `^\\s*${token([...divide, ...close])}`,
  };
}

export function configuration(language: EditorLanguage): object {
  const { brackets = [], strings, blocks } = language;
  const pairs = [...brackets, ...[...(strings?.quotes ?? "")].map((quote) => [quote, quote])];
  return {
    comments: commentRules(language),
    brackets,
    autoClosingPairs: pairs.map(([open, close]) => ({ open, close, notIn: ["string", "comment"] })),
    surroundingPairs: pairs,
    wordPattern: namePattern(language),
    indentationRules: blocks && indentationRules(language, blocks),
  };
}
