// Starts the language server: the program if there is one, and else its WebAssembly build.

import * as os from 'node:os';
import * as path from 'node:path';
import * as vscode from 'vscode';
import {
  DidChangeWatchedFilesNotification, FileChangeType, LanguageClient, type Middleware, type ServerOptions, TransportKind,
} from 'vscode-languageclient/node';
import which from 'which';
import { snippetProvider } from './snippets';

const PROGRAM = 'ori-ts-fmt';
const SAVE_FIXED_FILE = 'ori.saveFixedFile';

let client: LanguageClient | undefined;
/** Starts and stops happen one after the other. */
let lastChange = Promise.resolve();

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const outputChannel = vscode.window.createOutputChannel('Ori');
  const restart = () => (lastChange = lastChange.then(stop).then(() => start(context, outputChannel)));
  context.subscriptions.push(
    outputChannel,
    vscode.commands.registerCommand('ori.restartServer', restart),
    vscode.commands.registerCommand(SAVE_FIXED_FILE, saveFixedFile),
    vscode.languages.registerCompletionItemProvider('ori', snippetProvider),
    vscode.workspace.onDidChangeConfiguration(change => change.affectsConfiguration('ori.path') && restart()),
    vscode.workspace.onDidGrantWorkspaceTrust(restart),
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
    middleware: { ...formattingOnlyOnDisk(), provideCodeActions: withSaving },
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

/** The server reads `.orifmt.toml` from the disk. Without its `compat = true`, a save could break a build. */
function formattingOnlyOnDisk(): Middleware {
  let hasExplained = false;
  const isOnDisk = ({ uri }: vscode.TextDocument): boolean => {
    if (uri.scheme === 'file' || uri.scheme === 'untitled') return true;
    if (!hasExplained) {
      void vscode.window.showWarningMessage(
        `Ori files are not formatted in a virtual workspace (${uri.scheme}), because their .orifmt.toml cannot be read there.`,
      );
    }
    hasExplained = true;
    return false;
  };
  return {
    provideDocumentFormattingEdits: (document, options, token, next) =>
      isOnDisk(document) ? next(document, options, token) : [],
    provideDocumentRangeFormattingEdits: (document, range, options, token, next) =>
      isOnDisk(document) ? next(document, range, options, token) : [],
    provideOnTypeFormattingEdits: (document, position, typed, options, token, next) =>
      isOnDisk(document) ? next(document, position, typed, options, token) : [],
  };
}

/** VS Code leaves a file that a quick fix has edited unsaved, but the server reads `.orifmt.toml` from the disk. */
const withSaving: Middleware['provideCodeActions'] = async (document, range, context, token, next) => {
  const actions = await next(document, range, context, token);
  for (const action of actions ?? []) {
    if (!(action instanceof vscode.CodeAction)) continue;
    const edited = action.edit?.entries().map(([uri]) => uri);
    const projectFile = edited?.find(uri => uri.path.endsWith('/.orifmt.toml'));
    if (projectFile) action.command = { title: 'Save', command: SAVE_FIXED_FILE, arguments: [projectFile] };
  }
  return actions;
};

async function saveFixedFile(uri: vscode.Uri): Promise<void> {
  await (await vscode.workspace.openTextDocument(uri)).save();
  // VS Code watches no file above the workspace's folder, or in a window without one.
  const changes = [{ uri: uri.toString(), type: FileChangeType.Changed }];
  await client?.sendNotification(DidChangeWatchedFilesNotification.type, { changes });
}

async function findProgram(): Promise<string | null> {
  const setting = vscode.workspace.getConfiguration('ori').get<string>('path');
  const chosen = (setting || PROGRAM).replace(/^~(?=[\\/])/, () => os.homedir());
  const isRelative = /[\\/]/.test(chosen) && !path.isAbsolute(chosen);
  if (isRelative && !vscode.workspace.isTrusted) {
    void offerSettings(`${chosen} would be a program of this workspace, which is not trusted, so the built-in formatter is used.`);
    return null;
  }
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? '';
  const found = await which(isRelative ? path.resolve(folder, chosen) : chosen, { nothrow: true });
  if (!found && setting) void offerSettings(`${chosen} was not found, so the built-in formatter is used.`);
  // The PATH may have a relative entry, and the server is started in the workspace.
  return found && path.resolve(found);
}

async function offerSettings(problem: string): Promise<void> {
  const advice = `Set ori.path to your ${PROGRAM} program, or clear it. `
    + `The README of ${PROGRAM} says how to install it.`;
  if (await vscode.window.showWarningMessage(`${problem} ${advice}`, 'Open Settings')) {
    await vscode.commands.executeCommand('workbench.action.openSettings', 'ori.path');
  }
}
