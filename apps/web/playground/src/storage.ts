// The browser's storage, which may be full or turned off.

/** Other pages of the same site share the storage. */
const prefix = "polyrun.playground.";

export function storedKeys(): string[] {
  try {
    return Object.keys(localStorage)
      .filter((key) => key.startsWith(prefix))
      .map((key) => key.slice(prefix.length));
  } catch {
    return [];
  }
}

/** Undefined if the record is missing or damaged, or has another version. */
export function readRecord(key: string, version: number): Record<string, unknown> | undefined {
  try {
    const record = JSON.parse(localStorage.getItem(prefix + key) ?? "{}") as { version?: unknown };
    return record.version === version ? record : undefined;
  } catch {
    return undefined;
  }
}

/** False if the browser refuses. */
export function writeRecord(key: string, version: number, fields: object): boolean {
  try {
    localStorage.setItem(prefix + key, JSON.stringify({ version, ...fields }));
    return true;
  } catch {
    return false;
  }
}

export function removeRecord(key: string): void {
  if (storedKeys().includes(key)) localStorage.removeItem(prefix + key);
}

/** A flag belongs to one of the browser's tabs, and outlasts a reload. */
export function hasTabFlag(key: string): boolean {
  try {
    return sessionStorage.getItem(prefix + key) !== null;
  } catch {
    return false;
  }
}

export function setTabFlag(key: string, isSet: boolean): void {
  try {
    if (isSet) sessionStorage.setItem(prefix + key, JSON.stringify({ version: 1 }));
    else sessionStorage.removeItem(prefix + key);
  } catch {
    // Storage that refuses a flag also refuses the next edit, and the user is told then.
  }
}

/** Tells of each record that another of the browser's tabs writes or removes. */
export function watchRecords(onChange: (key: string) => void): void {
  addEventListener("storage", ({ key }) => {
    if (key?.startsWith(prefix)) onChange(key.slice(prefix.length));
  });
}
