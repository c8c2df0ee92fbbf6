// The facts about characters that the native build takes from ICU and JavaScript has no method for.

/**
 * Going through the capitals makes `ß` `ss`, as case folding does. Each character goes alone, so
 * that a sigma folds the same at the end of a word.
 */
export function foldCase(text: string): string {
  return Array.from(text, (letter) => letter.toLowerCase().toUpperCase().toLowerCase()).join("");
}

/** Marks, and the vowels and final consonants of Hangul, can join the character before them. */
export function hasBoundaryBefore(code: number): boolean {
  return !/[\p{M}\u1160-\u11ff]/u.test(String.fromCodePoint(code));
}

export function foldedBaseLetter(code: number): number {
  const letter = String.fromCodePoint(code);
  const base = /^(.)\p{Mn}/u.exec(letter.normalize("NFD"))?.[1] ?? letter;
  const folded = [...foldCase(base)];
  return (folded.length === 1 ? folded.join("") : base.toLowerCase()).codePointAt(0) ?? code;
}
