// Starts the language server: the program if there is one, and else its WebAssembly build.

import * as path from 'node:path';
import * as vscode from 'vscode';
import { LanguageClient, type ServerOptions, TransportKind } from 'vscode-languageclient/node';
import which from 'which';

const PROGRAM = 'ori-ts-fmt';

let client: LanguageClient | undefined;
/** Starts and stops happen one after the other. */
let lastChange = Promise.resolve();

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const outputChannel = vscode.window.createOutputChannel('Ori');
  const restart = () => (lastChange = lastChange.then(stop).then(() => start(context, outputChannel)));
  context.subscriptions.push(
    outputChannel,
    vscode.commands.registerCommand('ori.restartServer', restart),
    vscode.workspace.onDidChangeConfiguration(change => change.affectsConfiguration('ori.path') && restart()),
  );
  await restart();
}

export function deactivate(): Promise<void> {
  return lastChange.then(stop);
}

async function start(context: vscode.ExtensionContext, outputChannel: vscode.OutputChannel): Promise<void> {
  const command = await findProgram();
  outputChannel.appendLine(`Using ${command ?? 'the built-in WebAssembly server'}`);
  const server: ServerOptions = command
    ? { command, args: ['--lsp'] }
    : { module: context.asAbsolutePath('dist/server.js'), transport: TransportKind.ipc };
  const settings = vscode.workspace.getConfiguration('ori');
  client = new LanguageClient('ori', 'Ori', server, {
    documentSelector: [{ language: 'ori' }],
    initializationOptions: { width: settings.get('width'), compat: settings.get('compat') },
    synchronize: { configurationSection: 'ori' },
    outputChannel,
  });
  try {
    await client.start();
  } catch (error) {
    void offerSettings(`${command ?? 'The server'} did not start: ${error}.`);
  }
}

async function stop(): Promise<void> {
  const stopping = client;
  client = undefined;
  // One that has crashed or never started cannot be stopped, and need not be.
  await stopping?.dispose().catch(() => undefined);
}

async function findProgram(): Promise<string | null> {
  const chosen = vscode.workspace.getConfiguration('ori').get<string>('path');
  if (!chosen) return which(PROGRAM, { nothrow: true });
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? '';
  const found = await which(/[\\/]/.test(chosen) ? path.resolve(folder, chosen) : chosen, { nothrow: true });
  if (!found) void offerSettings(`${chosen} was not found, so the built-in formatter is used.`);
  return found;
}

async function offerSettings(problem: string): Promise<void> {
  const advice = `Set ori.path to your ${PROGRAM} program, or clear it. `
    + `To install the program, run "cargo install --locked --path ." in a checkout of ${PROGRAM}.`;
  if (await vscode.window.showWarningMessage(`${problem} ${advice}`, 'Open Settings')) {
    await vscode.commands.executeCommand('workbench.action.openSettings', 'ori.path');
  }
}
