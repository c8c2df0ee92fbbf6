// Which project is open, and every change to it.
//
// Opening a sample or a link never replaces anything: it is a project of its own, which joins the
// saved work when it is first edited.
import { choose, settings } from "../settings.js";
import {
  hasFile,
  haveSameFiles,
  projectOf,
  withActiveFile,
  type Project,
  type ProjectFile,
} from "./project.js";
import { firstSample, samples } from "./samples.js";
import { SavedWork } from "./saved-work.js";

/** Another project is open, its files have changed, or only the active tab has. */
export type Change = "opened" | "edited" | "switched";

/** The id of a project that came from a link. A sample's id is its path. */
export const linkId = "link";

export class Workbench {
  readonly saved = new SavedWork((id) => this.#followOtherTab(id));
  #id = "";
  #project = projectOf([]);

  constructor(
    private readonly onChange: (change: Change) => void,
    private readonly onUnsaved: () => void,
  ) {}

  get id(): string {
    return this.#id;
  }

  get project(): Project {
    return this.#project;
  }

  /** Opens what was open last, or else the latest work, or else the first sample. */
  resume(): void {
    const ids = [settings().project, this.saved.list()[0]?.id, firstSample];
    this.open(ids.find((id) => id !== undefined && this.#find(id)) ?? firstSample);
  }

  /** Opens saved work or a sample. */
  open(id: string): void {
    const project = this.#find(id);
    if (project) this.#show(id, project, "opened");
  }

  openLinked(project: Project): void {
    const same = this.saved.list().find((saved) => haveSameFiles(saved.project, project));
    this.#show(same?.id ?? linkId, project, "opened");
  }

  create(files: readonly ProjectFile[]): void {
    this.#store(SavedWork.newId(), projectOf(files), "opened");
  }

  switchTo(active: string): void {
    if (active === this.#project.active || !hasFile(this.#project, active)) return;
    const project = { ...this.#project, active };
    if (this.saved.find(this.#id)) this.#store(this.#id, project, "switched");
    else this.#show(this.#id, project, "switched");
  }

  changeActiveFile(change: Partial<ProjectFile>): void {
    this.#edit(withActiveFile(this.#project, change));
  }

  /** If one of the names is taken, they become a project of their own. */
  addFiles(files: readonly ProjectFile[]): void {
    if (files.length === 0) return;
    if (files.some(({ name }) => hasFile(this.#project, name))) return this.create(files);
    this.#edit({ ...projectOf(files), files: [...this.#project.files, ...files] });
  }

  /** The project goes with its last file. */
  deleteActiveFile(): void {
    const rest = this.#project.files.filter(({ name }) => name !== this.#project.active);
    if (rest.length > 0) return this.#edit(projectOf(rest));
    this.saved.remove(this.#id);
    this.resume();
  }

  #find(id: string): Project | undefined {
    const sample = samples.find(({ path }) => path === id);
    return sample ? projectOf(sample.files) : this.saved.find(id);
  }

  #edit(project: Project): void {
    this.#store(this.saved.find(this.#id) ? this.#id : SavedWork.newId(), project, "edited");
  }

  #store(id: string, project: Project, change: Change): void {
    const isStored = this.saved.save(id, project);
    this.#show(id, project, change);
    if (!isStored) this.onUnsaved();
  }

  #show(id: string, project: Project, change: Change): void {
    this.#id = id;
    this.#project = project;
    if (id !== linkId) choose({ project: id });
    this.onChange(change);
  }

  /** Otherwise the next edit here would overwrite what was written there. */
  #followOtherTab(id: string): void {
    const theirs = this.saved.find(id);
    if (id !== this.#id || !theirs || haveSameFiles(theirs, this.#project)) return;
    const { active } = this.#project;
    this.#show(id, hasFile(theirs, active) ? { ...theirs, active } : theirs, "edited");
  }
}
