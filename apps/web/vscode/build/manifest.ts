// The extension's package.json. Each %name% is a sentence in package.nls.json.
import { scopeName } from "./grammar.js";
import type { EditorLanguage } from "./languages.js";

export const grammarPath = ({ language }: EditorLanguage): string =>
  `languages/${language}.tmLanguage.json`;
export const configurationPath = ({ language }: EditorLanguage): string =>
  `languages/${language}.configuration.json`;

const settings = {
  "polyrun.nativePath": {
    type: "string",
    default: "",
    // A workspace cannot set it, so a folder can never name a program to be started.
    scope: "machine",
    markdownDescription: "%setting.nativePath%",
  },
  "polyrun.messages": {
    type: "string",
    enum: ["auto", "en", "tr"],
    default: "auto",
    description: "%setting.messages%",
    enumDescriptions: ["%setting.messages.auto%", "English", "Türkçe"],
  },
  "polyrun.compat": { type: "boolean", default: false, description: "%setting.compat%" },
};

function debuggerEntry(ids: string[]): object {
  const launch = { type: "polyrun", request: "launch", name: "polyrun", program: "${file}" };
  const properties = {
    program: { type: "string", default: "${file}", description: "%launch.program%" },
    stopOnEntry: { type: "boolean", default: true, description: "%launch.stopOnEntry%" },
    stopAtEnd: { type: "boolean", default: true, description: "%launch.stopAtEnd%" },
    input: { type: "string", description: "%launch.input%" },
    granularity: { enum: ["line", "word"], default: "line", description: "%launch.granularity%" },
    options: { type: "array", items: { type: "string" }, description: "%launch.options%" },
  };
  return {
    type: "polyrun",
    label: "polyrun",
    languages: ids,
    configurationAttributes: { launch: { required: ["program"], properties } },
    initialConfigurations: [launch],
  };
}

function commandEntries(ids: string[]): object {
  const commands = [
    { command: "polyrun.run", title: "%command.run%", icon: "$(play)" },
    { command: "polyrun.debug", title: "%command.debug%", icon: "$(debug-alt)" },
  ];
  const shownFor = (key: string): object[] =>
    commands.map(({ command }, index) => ({
      command,
      when: ids.map((id) => `${key} == ${id}`).join(" || "),
      group: `navigation@${index}`,
    }));
  return {
    commands: commands.map((command) => ({ ...command, category: "polyrun" })),
    menus: {
      commandPalette: shownFor("editorLangId"),
      "editor/title/run": shownFor("resourceLangId"),
    },
  };
}

export function manifest(version: string, languages: EditorLanguage[]): object {
  const ids = languages.map(({ language }) => language);
  const editorDefaults = {
    "editor.tabSize": 2,
    "editor.insertSpaces": true,
    "editor.wordBasedSuggestions": "off",
    // Otherwise F5 asks for a file name before it debugs a new document.
    "debug.saveBeforeStart": "nonUntitledEditorsInActiveGroup",
    // Otherwise each Turkish dotless ı is boxed as a look-alike of i.
    "editor.unicodeHighlight.allowedLocales": { _os: true, _vscode: true, tr: true },
  };
  return {
    name: "polyrun",
    publisher: "polyrun",
    displayName: "polyrun",
    description: "%description%",
    version,
    engines: { vscode: "^1.91.0" },
    categories: ["Programming Languages", "Debuggers", "Formatters"],
    main: "desktop.js",
    browser: "browser.js",
    activationEvents: [...ids.map((id) => `onLanguage:${id}`), "onDebugResolve:polyrun"],
    capabilities: { virtualWorkspaces: true, untrustedWorkspaces: { supported: true } },
    contributes: {
      languages: languages.map((language) => ({
        id: language.language,
        aliases: [language.title],
        extensions: language.extensions,
        configuration: configurationPath(language),
      })),
      grammars: languages.map((language) => ({
        language: language.language,
        scopeName: scopeName(language),
        path: grammarPath(language),
      })),
      breakpoints: ids.map((language) => ({ language })),
      debuggers: [debuggerEntry(ids)],
      ...commandEntries(ids),
      configuration: { title: "polyrun", properties: settings },
      configurationDefaults: Object.fromEntries(ids.map((id) => [`[${id}]`, editorDefaults])),
    },
  };
}
