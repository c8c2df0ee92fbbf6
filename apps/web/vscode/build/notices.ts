// The licences of the npm packages whose code ends up in the bundles.
import { readFileSync, readdirSync } from "node:fs";

/** `inputs` are the paths of the files that were bundled. */
export function thirdPartyNotices(inputs: string[]): string {
  const packageOf = (path: string): string[] =>
    /.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? [];
  const notices = [...new Set(inputs.flatMap(packageOf))].sort().map((folder) => {
    const name = folder.replace(/.*node_modules\//, "");
    const licence = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!licence) throw new Error(`${name} has no licence file to pass on`);
    return `== ${name}\n\n${readFileSync(`${folder}/${licence}`, "utf8")}`;
  });
  return notices.join("\n\n");
}
