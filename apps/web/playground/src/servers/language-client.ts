// The editor's questions to the language server. Each is about the active file, as it is now.
import * as lsp from "vscode-languageserver-protocol/browser";
import type { Project } from "../project/project.js";
import { settings } from "../settings.js";
import { LanguageConnection, uriOf } from "./language-connection.js";

export interface Token extends lsp.Position {
  length: number;
  type: string;
}

export interface Problem {
  diagnostic: lsp.Diagnostic;
  fixes: { title: string; edits: lsp.TextEdit[] }[];
}

type Question<Answer> = (
  connection: LanguageConnection,
  textDocument: lsp.TextDocumentIdentifier,
) => Promise<Answer>;

const wholeFile = lsp.Range.create(0, 0, lsp.uinteger.MAX_VALUE, 0);

/** The protocol gives five numbers a token, with each place relative to the token before. */
function decodeTokens(data: number[], types: string[]): Token[] {
  const tokens: Token[] = [];
  let line = 0;
  let character = 0;
  for (let index = 0; index < data.length; index += 5) {
    const [linesDown = 0, across = 0, length = 0, type = 0] = data.slice(index, index + 4);
    line += linesDown;
    character = linesDown === 0 ? character + across : across;
    tokens.push({ line, character, length, type: types[type] ?? "" });
  }
  return tokens;
}

function keyOf({ range, message }: lsp.Diagnostic): string {
  return JSON.stringify([range, message]);
}

/** An answer is null if the server has none, or was restarted before it gave one. */
export class LanguageClient {
  #connection: LanguageConnection | undefined;

  constructor(
    private readonly module: WebAssembly.Module,
    private readonly project: () => Project,
    private readonly onFailure: () => void,
  ) {}

  /** The next question starts a new server, in the language that the page then has. */
  restart(): void {
    this.#connection?.close();
    this.#connection = undefined;
  }

  tokens(): Promise<Token[] | null> {
    return this.#ask(async ({ rpc, tokenTypes }, textDocument) => {
      const tokens = await rpc.sendRequest(lsp.SemanticTokensRequest.type, { textDocument });
      return decodeTokens(tokens?.data ?? [], await tokenTypes);
    });
  }

  problems(): Promise<Problem[] | null> {
    return this.#ask(async ({ rpc, diagnostics }, textDocument) => {
      const actions = await rpc.sendRequest(lsp.CodeActionRequest.type, {
        textDocument,
        range: wholeFile,
        context: { diagnostics: [] },
      });
      const problems = new Map<string, Problem>();
      for (const diagnostic of diagnostics.get(textDocument.uri) ?? []) {
        problems.set(keyOf(diagnostic), { diagnostic, fixes: [] });
      }
      for (const { title, edit, diagnostics: fixed = [] } of (actions ?? []) as lsp.CodeAction[]) {
        const edits = edit?.changes?.[textDocument.uri] ?? [];
        for (const diagnostic of fixed)
          problems.get(keyOf(diagnostic))?.fixes.push({ title, edits });
      }
      return [...problems.values()];
    });
  }

  completions(position: lsp.Position): Promise<lsp.CompletionItem[] | null> {
    return this.#ask(async ({ rpc }, textDocument) => {
      const found = await rpc.sendRequest(lsp.CompletionRequest.type, { textDocument, position });
      return Array.isArray(found) ? found : (found?.items ?? null);
    });
  }

  hover(position: lsp.Position): Promise<lsp.Hover | null> {
    return this.#ask(({ rpc }, textDocument) =>
      rpc.sendRequest(lsp.HoverRequest.type, { textDocument, position }),
    );
  }

  formatting(): Promise<lsp.TextEdit[] | null> {
    const options = { tabSize: 2, insertSpaces: true };
    return this.#ask(({ rpc }, textDocument) =>
      rpc.sendRequest(lsp.DocumentFormattingRequest.type, { textDocument, options }),
    );
  }

  async #ask<Answer>(question: Question<Answer>): Promise<Answer | null> {
    this.#connection ??= new LanguageConnection(
      this.module,
      { messages: settings().locale },
      () => {
        this.restart();
        this.onFailure();
      },
    );
    const connection = this.#connection;
    try {
      await connection.tokenTypes;
      const { files, active } = this.project();
      connection.synchronise(files);
      return await question(connection, { uri: uriOf(active) });
    } catch (error) {
      if (connection === this.#connection && !(error instanceof lsp.ResponseError)) throw error;
      return null;
    }
  }
}
