// The browser's local storage, which may be full or turned off.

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

/** Tells of each record that another of the browser's tabs writes or removes. */
export function watchRecords(onChange: (key: string) => void): void {
  addEventListener("storage", ({ key }) => {
    if (key?.startsWith(prefix)) onChange(key.slice(prefix.length));
  });
}
