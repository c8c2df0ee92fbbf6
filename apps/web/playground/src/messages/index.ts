import { settings } from "../settings.js";
import { english, type Catalogue } from "./english.js";
import { turkish } from "./turkish.js";

/** The page's sentences in the chosen language. */
export function say(): Catalogue {
  return settings().locale === "tr" ? turkish : english;
}

/** Something went wrong that the user can put right. The message comes from a catalogue. */
export class Refusal extends Error {}

export function explain(error: unknown): string {
  if (error instanceof Refusal) return error.message;
  return say().unexpected(error instanceof Error ? error.message : String(error));
}
