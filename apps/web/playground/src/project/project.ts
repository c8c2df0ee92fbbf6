// A project is the files that are open together as tabs. They can import each other by name.

export interface ProjectFile {
  readonly name: string;
  readonly text: string;
}

export interface Project {
  /** At least one, and no two of the same name. */
  readonly files: readonly ProjectFile[];
  /** The name of the file that the editor shows, which is also the one that runs. */
  readonly active: string;
}

export function projectOf(files: readonly ProjectFile[]): Project {
  return { files, active: files[0]?.name ?? "" };
}

export function activeFile({ files, active }: Project): ProjectFile {
  return files.find((file) => file.name === active) ?? { name: active, text: "" };
}

export function hasFile(project: Project, name: string): boolean {
  return project.files.some((file) => file.name === name);
}

export function contentsOf(project: Project): Record<string, string> {
  return Object.fromEntries(project.files.map(({ name, text }) => [name, text]));
}

export function haveSameFiles(one: Project, other: Project): boolean {
  return JSON.stringify(one.files) === JSON.stringify(other.files);
}

export function withActiveFile(project: Project, change: Partial<ProjectFile>): Project {
  return {
    files: project.files.map((file) =>
      file.name === project.active ? { ...file, ...change } : file,
    ),
    active: change.name ?? project.active,
  };
}

export function isFileName(name: string): boolean {
  return /^[^/\\\p{Cc}\p{Cs}]{1,100}$/u.test(name) && !/^[.\s]+$/.test(name);
}

/** The editor knows one line ending, and the runtime must count lines as it does. */
export function withPlainLineEnds(text: string): string {
  return text.replace(/\r\n?/g, "\n");
}

/** Checks what came from a link or from storage. Undefined if it is not a project. */
export function parseProject(json: unknown): Project | undefined {
  const { files: entries, active } = (json ?? {}) as Record<string, unknown>;
  if (!Array.isArray(entries) || typeof active !== "string") return undefined;
  const files = new Map<string, ProjectFile>();
  for (const entry of entries) {
    const { name, text } = (entry ?? {}) as Record<string, unknown>;
    if (typeof name !== "string" || typeof text !== "string") return undefined;
    if (!isFileName(name) || files.has(name)) return undefined;
    files.set(name, { name, text: withPlainLineEnds(text) });
  }
  return files.has(active) ? { files: [...files.values()], active } : undefined;
}
