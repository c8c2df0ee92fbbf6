// The module reads files synchronously, but an editor can only give them asynchronously. So a task
// is first tried with the files that are at hand. Whatever it asked for in vain is then fetched, and
// it is tried again, until it asks for nothing new. Each try gets one level deeper into the imports.
import { MemoryFileSystem, SystemError, type FileKind, type FileSystem } from "polyrun";

/** A question about a path, and the form of its answer. Null means that it cannot be read. */
export interface Answers {
  kind: FileKind;
  read: Uint8Array | null;
  list: string[] | null;
}

export type Question = keyof Answers;
export type Fetch = (question: Question, path: string) => Promise<Answers[Question]>;

const paths = new MemoryFileSystem();

export class FetchedFiles implements FileSystem {
  readonly #answers = new Map<string, Answers[Question]>();
  readonly #unanswered = new Map<string, [Question, string]>();

  constructor(private readonly fetch: Fetch) {}

  /** Repeats `task` until it has had all the files that it wants. */
  async complete(task: (isRetry: boolean) => void): Promise<void> {
    for (task(false); this.#unanswered.size > 0; task(true)) {
      const questions = [...this.#unanswered];
      this.#unanswered.clear();
      await Promise.all(
        questions.map(async ([key, question]) => {
          this.#answers.set(key, await this.fetch(...question));
        }),
      );
    }
  }

  /** The files may have changed. */
  forget(): void {
    this.#answers.clear();
  }

  kind(path: string): FileKind {
    return this.#ask("kind", path) ?? "missing";
  }

  read(path: string): Uint8Array {
    return this.#ask("read", path) ?? this.#fail(path);
  }

  list(folder: string): string[] {
    return this.#ask("list", folder) ?? this.#fail(folder);
  }

  write(): void {
    throw new SystemError("EROFS");
  }

  absolutePath(path: string): string {
    return paths.absolutePath(path);
  }

  #ask<Q extends Question>(question: Q, path: string): Answers[Q] | undefined {
    const absolutePath = this.absolutePath(path);
    const key = `${question} ${absolutePath}`;
    if (!this.#answers.has(key)) this.#unanswered.set(key, [question, absolutePath]);
    return this.#answers.get(key) as Answers[Q] | undefined;
  }

  #fail(path: string): never {
    const kind = this.kind(path);
    throw new SystemError(kind === "missing" ? "ENOENT" : kind === "folder" ? "EISDIR" : "EACCES");
  }
}
