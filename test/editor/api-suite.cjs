// Runs inside the extension host, in the form that @vscode/test-electron takes.
const assert = require('node:assert/strict');
const { Mocha, Test } = require('mocha');
const {
  commands,
  extensions,
  EventEmitter,
  FileSystemError,
  FileType,
  languages,
  Position,
  Range,
  Uri,
  window,
  workspace,
} = require('vscode');
const { eventually } = require('./eventually.cjs');

const TESTS = {
  async 'every command of the manifest is there, and every file that it names'() {
    const extension = extensions.getExtension('rootward.rootward');
    await extension.activate();
    const known = await commands.getCommands();
    const { contributes } = extension.packageJSON;
    for (const { command } of contributes.commands) assert.ok(known.includes(command), command);
    const paths = JSON.stringify(contributes).match(/(?:media|syntaxes)\/[^"]+/g);
    assert.ok(paths.length > 5);
    for (const path of paths) await workspace.fs.stat(Uri.joinPath(extension.extensionUri, path));
  },

  async 'definition, references, outline, folding and semantic tokens'() {
    const { uri } = await open(inWorkspace('lab.topo'));
    const use = new Position(8, 15);
    const [definition] = await commands.executeCommand('vscode.executeDefinitionProvider', uri, use);
    assert.equal((definition.targetRange ?? definition.range).start.line, 3);
    const references = await commands.executeCommand('vscode.executeReferenceProvider', uri, new Position(0, 7));
    assert.deepEqual(
      references.map(({ range }) => range.start.line),
      [0, 3, 4],
    );
    const symbols = await commands.executeCommand('vscode.executeDocumentSymbolProvider', uri);
    assert.match(symbols.map(({ name }) => name).join(), /A,B,C,L1,L2,L3,.*L1 is cut/);
    const folds = await commands.executeCommand('vscode.executeFoldingRangeProvider', uri);
    assert.ok(folds.some(({ start }) => start === 7));
    const tokens = await commands.executeCommand('vscode.provideDocumentSemanticTokens', uri);
    assert.ok(tokens.data.length > 0);
  },

  async 'settings quieten the annotations'() {
    const { uri } = await open(inWorkspace('lab.topo'));
    for (const [show, count] of [
      ['essential', 2],
      ['off', 0],
      [undefined, 9],
    ]) {
      await workspace.getConfiguration('rootward').update('annotations.show', show, true);
      await eventually(async () => assert.equal((await hints(uri)).length, count));
    }
  },

  async 'a file in a virtual file system is annotated and simulated'() {
    const bytes = await workspace.fs.readFile(inWorkspace('claims.topo'));
    workspace.registerFileSystemProvider(
      'memory',
      {
        onDidChangeFile: new EventEmitter().event,
        watch: () => ({ dispose() {} }),
        stat: () => ({ type: FileType.File, ctime: 0, mtime: 0, size: bytes.length }),
        readFile: () => bytes,
        ...Object.fromEntries(
          ['readDirectory', 'createDirectory', 'writeFile', 'delete', 'rename'].map((name) => [name, refuse]),
        ),
      },
      { isReadonly: true },
    );
    const { uri } = await open(Uri.parse('memory:/Büro 1/claims%23.topo'));
    await eventually(() =>
      assert.deepEqual(
        languages.getDiagnostics(uri).map(({ code }) => code),
        ['expectation-failed'],
      ),
    );
    await commands.executeCommand('rootward.sweep');
    await eventually(async () => {
      const [hover] = await commands.executeCommand('vscode.executeHoverProvider', uri, new Position(3, 6));
      assert.match(hover.contents[0].value, /Worst case/);
    });
  },
};

function refuse() {
  throw FileSystemError.NoPermissions();
}

function inWorkspace(name) {
  return Uri.joinPath(workspace.workspaceFolders[0].uri, name);
}

function hints(uri) {
  return commands.executeCommand('vscode.executeInlayHintProvider', uri, new Range(0, 0, 7, 0));
}

async function open(uri) {
  const { document } = await window.showTextDocument(uri);
  await eventually(async () => assert.equal((await hints(uri)).length, 9));
  return document;
}

/** Marks its lines, because they travel with the workbench's own log. */
function Reporter(runner) {
  runner.on('pass', ({ title }) => console.log(`    suite: ✔ ${title}`));
  runner.on('fail', ({ title }, error) => console.log(`    suite: ✘ ${title}\n${error.stack}`));
}

exports.run = async () => {
  const mocha = new Mocha({ timeout: 300_000, slow: 60_000, color: false, reporter: Reporter });
  for (const [title, test] of Object.entries(TESTS)) mocha.suite.addTest(new Test(title, test));
  const failures = await new Promise((resolve) => mocha.run(resolve));
  if (failures) throw new Error(`${failures} failed.`);
};
