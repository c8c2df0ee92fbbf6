// F5 and the Debug command. Neither needs a launch.json.
import * as vscode from "vscode";
import { debugPathOf, isUri, uriOfDebugPath } from "./debug-paths.js";
import type { Programs } from "./programs.js";
import type { RuntimeChooser } from "./runtime.js";

const type = "polyrun";

function launchOf(document: vscode.TextDocument): vscode.DebugConfiguration {
  const name = document.uri.path.replace(/.*\//, "");
  const options = ["--lang", document.languageId];
  return { type, request: "launch", name, program: debugPathOf(document.uri), options };
}

/** `${file}` gives a bare path even where the files are on no disk, as in a browser. */
function locate(program: string, folder?: vscode.WorkspaceFolder): vscode.Uri {
  if (isUri(program) || !folder) return uriOfDebugPath(program);
  const path = program.replaceAll("\\", "/");
  if (!/^([a-z]:)?\//i.test(path)) return vscode.Uri.joinPath(folder.uri, path);
  return folder.uri.scheme === "file" ? vscode.Uri.file(program) : folder.uri.with({ path });
}

export function registerDebugging(programs: Programs, choose: RuntimeChooser): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.commands.registerCommand("polyrun.debug", async (uri?: vscode.Uri) => {
      const document = await programs.find(uri);
      if (!document) return;
      const folder = vscode.workspace.getWorkspaceFolder(document.uri);
      await vscode.debug.startDebugging(folder, launchOf(document));
    }),
    vscode.debug.registerDebugConfigurationProvider(type, {
      async resolveDebugConfiguration(_, configuration) {
        if (typeof configuration.program === "string") return configuration;
        const document = await programs.find();
        return document && { ...launchOf(document), ...configuration };
      },
      resolveDebugConfigurationWithSubstitutedVariables(folder, configuration) {
        const program = debugPathOf(locate(configuration.program as string, folder));
        return { ...configuration, program };
      },
    }),
    vscode.debug.registerDebugAdapterDescriptorFactory(type, {
      async createDebugAdapterDescriptor({ configuration }) {
        const program = uriOfDebugPath(configuration.program as string);
        return (await choose(program)).createDebugAdapter(program);
      },
    }),
  );
}
