// Starts `mochi lsp`, which does all of the work.

import { commands, type ExtensionContext, window, workspace } from "vscode";
import {
  ExecuteCommandRequest,
  LanguageClient,
} from "vscode-languageclient/node";

const TARGETS = { "mochi.showTypeScript": "ts", "mochi.showSwift": "swift" };

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const command = workspace.getConfiguration("mochi").get("path", "mochi");
  const documentSelector = ["file", "untitled"].map((scheme) => ({
    scheme,
    language: "mochi",
  }));
  client = new LanguageClient("mochi", "Mochi", { command, args: ["lsp"] }, {
    documentSelector,
  });
  for (const [name, target] of Object.entries(TARGETS)) {
    context.subscriptions.push(
      commands.registerCommand(name, () => show(target)),
    );
  }
  await client.start();
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}

/** The server answers by asking the editor to open the code. */
async function show(target: string): Promise<void> {
  const document = window.activeTextEditor?.document;
  if (client === undefined || document === undefined) return;
  await client.sendRequest(ExecuteCommandRequest.type, {
    command: "mochi.show",
    arguments: [client.code2ProtocolConverter.asUri(document.uri), target],
  });
}
