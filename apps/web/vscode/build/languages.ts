// The languages as an editor sees them: the keywords and extensions of the frontends, joined with
// the lexical rules in libs/*/editor.json. docs/editors.md describes that file.
import { existsSync, readFileSync, readdirSync } from "node:fs";
import type { Language } from "polyrun/node";

export interface CommentForm {
  begin: string;
  /** Without it, the comment ends with its line. */
  end?: string;
  /** True if `end` is what ends a statement, so that `begin` alone comments one out. */
  endsWithStatement?: boolean;
}

export interface Blocks {
  separator?: string;
  open?: string[];
  /** These open a block only if exactly one more word ends the command. */
  openBeforeLastWord?: string[];
  divide?: string[];
  close?: string[];
}

interface Description {
  version: number;
  language: string;
  title?: string;
  wordBreaks?: string;
  namesFollow?: string;
  signsNeedNoSpace?: boolean;
  keywordsStartLines?: boolean;
  typesIgnoreCase?: boolean;
  hasNumbers?: boolean;
  shortForms?: string[];
  types?: string[];
  constants?: string[];
  comments?: CommentForm[];
  strings?: { quotes: string; haveEscapes?: boolean; spanLines?: boolean };
  brackets?: [string, string][];
  blocks?: Blocks;
}

export interface EditorLanguage extends Description {
  title: string;
  extensions: string[];
  /** The words of the keyword table that are neither types nor constants, less its signs. */
  keywords: string[];
  operators: string[];
}

export const isSign = (word: string): boolean => !/[\p{L}\d]/u.test(word);

function describe(description: Description, all: readonly Language[]): EditorLanguage {
  const { language: id, types = [], constants = [], blocks = {} } = description;
  if (description.version !== 1) throw new Error(`${id}: the version of editor.json is not 1`);
  const frontends = all.filter((frontend) => [frontend.id, ...frontend.aliases].includes(id));
  if (!frontends[0]) throw new Error(`there is no language \`${id}\``);

  const table = new Set(frontends.flatMap(({ keywords }) => keywords.map(({ word }) => word)));
  for (const word of description.shortForms ?? []) table.add(word);
  const { open, openBeforeLastWord, divide, close } = blocks;
  const phrases = [types, constants, open, openBeforeLastWord, divide, close].flat();
  for (const word of phrases.flatMap((phrase) => phrase?.split(" ") ?? [])) {
    if (!table.has(word)) throw new Error(`${id}: \`${word}\` is no keyword`);
  }

  // An extension that dialects share belongs to the alias that they share.
  const isOwn = (extension: string): boolean =>
    all.every((other) => other.extensions.includes(extension) === frontends.includes(other));
  const others = [...table].filter((word) => !types.includes(word) && !constants.includes(word));
  return {
    ...description,
    title: description.title ?? frontends[0].title,
    extensions: frontends[0].extensions.filter(isOwn),
    keywords: others.filter((word) => !isSign(word)),
    operators: others.filter(isSign),
  };
}

export function readLanguages(libs: string, frontends: readonly Language[]): EditorLanguage[] {
  const languages = readdirSync(libs)
    .map((folder) => `${libs}/${folder}/editor.json`)
    .filter((path) => existsSync(path))
    .map((path) => describe(JSON.parse(readFileSync(path, "utf8")) as Description, frontends));
  for (const extension of frontends.flatMap((frontend) => frontend.extensions)) {
    if (!languages.some((language) => language.extensions.includes(extension))) {
      throw new Error(`no editor.json in ${libs} describes the language of ${extension} files`);
    }
  }
  return languages;
}
