import type { ProjectFile } from "./project.js";

export interface Sample {
  /** Under samples/, such as `tyler/hello.ty`. The first folder is usually a language's id. */
  path: string;
  /** The program, then the files that it reads. */
  files: ProjectFile[];
}

/** build.ts fills this in. */
declare const SAMPLES: readonly Sample[];

export const samples = SAMPLES;

/** What a first visit opens on. It prints something, and asks for no input. */
export const firstSample = "tr-lang/fizzbuzz.trl";
