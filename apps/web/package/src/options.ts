/** How programs are read and run. Each has the meaning and the default of its command-line option. */
export interface Options {
  maxSteps?: number;
  maxDepth?: number;
  /** A number of bytes, or a size such as `"64M"`. */
  maxMemory?: number | string;
  maxOutput?: number | string;
  /** In seconds. */
  timeout?: number;
  compat?: boolean;
  messages?: "en" | "tr";
  warnings?: boolean;
  imports?: boolean;
  optimise?: boolean;
  encoding?: string;
  /** The options that one language declares, by their names on the command line: `turl-lang`. */
  settings?: Readonly<Record<string, string>>;
}

/** The command line turns these off with `--no-NAME`. */
const onByDefault = new Set(["warnings", "imports", "optimise"]);

/** As [name, value] on the command line. The module checks them, as it does for the command. */
export function optionList({ settings = {}, ...options }: Options = {}): [string, string][] {
  const list = Object.entries(settings);
  for (const [key, value] of Object.entries<Options[keyof typeof options]>(options)) {
    const name = key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    if (value === undefined || value === onByDefault.has(name)) continue;
    if (typeof value === "boolean") list.push([value ? name : `no-${name}`, ""]);
    else list.push([name, String(value)]);
  }
  return list;
}

/** For output that is collected in one string, which JavaScript limits to about twice this. */
export function withBoundedOutput(options: Options = {}): Options {
  return { ...options, maxOutput: options.maxOutput ?? "256M" };
}
