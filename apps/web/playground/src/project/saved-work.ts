// The user's projects. Each is a record of its own, so a damaged one costs no other, and two of
// the browser's tabs can work on different projects without overwriting each other.
import { readRecord, removeRecord, storedKeys, watchRecords, writeRecord } from "../storage.js";
import { parseProject, type Project } from "./project.js";

export interface SavedProject {
  /** Also the key of its record. */
  readonly id: string;
  readonly project: Project;
  /** In milliseconds since 1970. */
  readonly changed: number;
}

const version = 1;
const idPrefix = "work.";

export class SavedWork {
  readonly hasUnreadable: boolean;
  /** Also holds what the browser refused to store, for as long as the page is open. */
  readonly #byId = new Map<string, SavedProject>();

  constructor(onChangedElsewhere: (id: string) => void) {
    const ids = storedKeys().filter((key) => key.startsWith(idPrefix));
    for (const id of ids) this.#read(id);
    this.hasUnreadable = this.#byId.size < ids.length;
    watchRecords((key) => {
      if (!key.startsWith(idPrefix)) return;
      this.#read(key);
      onChangedElsewhere(key);
    });
  }

  static newId(): string {
    return idPrefix + Date.now().toString(36) + Math.random().toString(36).slice(2, 8);
  }

  find(id: string): Project | undefined {
    return this.#byId.get(id)?.project;
  }

  /** The latest first. */
  list(): SavedProject[] {
    return [...this.#byId.values()].sort((one, other) => other.changed - one.changed);
  }

  /** False if it will not outlast the page. */
  save(id: string, project: Project): boolean {
    const changed = Date.now();
    this.#byId.set(id, { id, project, changed });
    return writeRecord(id, version, { changed, ...project });
  }

  remove(id: string): void {
    this.#byId.delete(id);
    removeRecord(id);
  }

  #read(id: string): void {
    const record = readRecord(id, version);
    const project = parseProject(record);
    const changed = new Date(Number(record?.changed)).getTime() || 0;
    if (project) this.#byId.set(id, { id, project, changed });
    else this.#byId.delete(id);
  }
}
