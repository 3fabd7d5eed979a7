// A file system with one file, as a remote repository would give it. It opens that file.

const vscode = require('vscode');

const refuse = () => {
  throw vscode.FileSystemError.NoPermissions();
};

exports.activate = () => {
  let content = Buffer.from('a+');
  vscode.workspace.registerFileSystemProvider('vscode-vfs', {
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => new vscode.Disposable(() => {}),
    stat: () => ({ type: vscode.FileType.File, ctime: 0, mtime: 0, size: content.length }),
    readDirectory: refuse,
    createDirectory: refuse,
    delete: refuse,
    rename: refuse,
    readFile: () => content,
    writeFile: (_, bytes) => void (content = bytes),
  });
  return vscode.window.showTextDocument(vscode.Uri.parse('vscode-vfs://host/virtual.ori'));
};
