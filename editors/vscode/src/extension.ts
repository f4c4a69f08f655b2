// Starts `mochi lsp`, which does all of the work.

import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { commands, type ExtensionContext, window, workspace } from "vscode";
import {
  ExecuteCommandRequest,
  LanguageClient,
} from "vscode-languageclient/node";

const TARGETS = { "mochi.showTypeScript": "ts", "mochi.showSwift": "swift" };

let client: LanguageClient | undefined;
let starting: Promise<void> = Promise.resolve();

export async function activate(context: ExtensionContext): Promise<void> {
  for (const [name, target] of Object.entries(TARGETS)) {
    context.subscriptions.push(
      commands.registerCommand(name, () => show(target)),
    );
  }
  context.subscriptions.push(workspace.onDidChangeConfiguration((change) => {
    if (change.affectsConfiguration("mochi.path")) void restart();
  }));
  await restart();
}

/** One at a time, so that two servers never run. */
function restart(): Promise<void> {
  return starting = starting.catch(() => {}).then(deactivate).then(start);
}

async function start(): Promise<void> {
  client = undefined;
  const command = workspace.getConfiguration("mochi").get("path", "mochi");
  try {
    await promisify(execFile)(command, ["--version"]);
  } catch {
    return void offerSetting(command);
  }
  const documentSelector = ["file", "untitled"].map((scheme) => ({
    scheme,
    language: "mochi",
  }));
  client = new LanguageClient("mochi", "Mochi", { command, args: ["lsp"] }, {
    documentSelector,
  });
  await client.start();
}

/** The editor's PATH is often not the terminal's. */
async function offerSetting(command: string): Promise<void> {
  const message =
    `Cannot run "${command}". Install Mochi, or give its whole path in the setting mochi.path.`;
  if (await window.showErrorMessage(message, "Open the setting")) {
    await commands.executeCommand(
      "workbench.action.openSettings",
      "mochi.path",
    );
  }
}

export async function deactivate(): Promise<void> {
  if (client?.isRunning()) await client.stop();
}

/** The server answers by asking the editor to open the code. */
async function show(target: string): Promise<void> {
  const document = window.activeTextEditor?.document;
  if (!client?.isRunning()) await restart();
  if (client === undefined || document === undefined) return;
  await client.sendRequest(ExecuteCommandRequest.type, {
    command: "mochi.show",
    arguments: [client.code2ProtocolConverter.asUri(document.uri), target],
  });
}
