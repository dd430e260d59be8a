// Each scenario is a test, and each file's top-level expectations are one more.
import {
  CancellationError,
  type CancellationToken,
  Disposable,
  Location,
  type TestItem,
  TestMessage,
  type TestRun,
  TestRunProfileKind,
  type TestRunRequest,
  tests,
  type TextDocument,
  type Uri,
  workspace,
} from 'vscode';
import { decode } from '../../language/syntax/text/encoding.js';
import { messageOf } from '../errors.js';
import { baseName, isTopology, plain, rangeOf } from '../files.js';
import { firstErrorPlace, type Server } from '../server.js';

const PATTERN = '**/*.topo';
const RELIST_MS = 500;

export class TestExplorer {
  private readonly controller = tests.createTestController('rootward', 'Rootward');
  /** The index of each test's scenario in its file. */
  private readonly indexes = new WeakMap<TestItem, number>();
  /** The text that each file's tests, and the results beside them, are from. */
  private readonly texts = new WeakMap<TestItem, string>();
  private readonly timers = new Map<string, ReturnType<typeof setTimeout>>();
  private readonly listeners: Disposable;

  constructor(private readonly server: Server) {
    const { controller } = this;
    controller.resolveHandler = (file) => (file ? this.relist(file) : this.discover());
    controller.refreshHandler = () => this.discover();
    controller.createRunProfile('Simulate', TestRunProfileKind.Run, (request, token) => this.run(request, token), true);
    const watcher = workspace.createFileSystemWatcher(PATTERN);
    const opened = (document: TextDocument): void => {
      if (isTopology(document) && (document.isUntitled || workspace.fs.isWritableFileSystem(document.uri.scheme))) {
        this.changed(document.uri);
      }
    };
    this.listeners = Disposable.from(
      controller,
      watcher,
      watcher.onDidCreate((uri) => this.fileItem(uri)),
      watcher.onDidChange((uri) => controller.items.get(uri.toString())?.children.size && this.changed(uri)),
      watcher.onDidDelete((uri) => this.remove(uri)),
      workspace.onDidOpenTextDocument(opened),
      workspace.onDidChangeTextDocument(({ document, contentChanges }) => contentChanges.length && opened(document)),
      workspace.onDidCloseTextDocument(({ uri }) => workspace.getWorkspaceFolder(uri) ?? this.remove(uri)),
    );
    workspace.textDocuments.forEach(opened);
  }

  dispose(): void {
    for (const timer of this.timers.values()) clearTimeout(timer);
    this.listeners.dispose();
  }

  private async discover(): Promise<void> {
    for (const uri of await workspace.findFiles(PATTERN, '**/node_modules/**')) this.fileItem(uri);
  }

  private fileItem(uri: Uri): TestItem {
    let file = this.controller.items.get(uri.toString());
    if (!file) {
      file = this.controller.createTestItem(uri.toString(), plain(baseName(uri)), uri);
      file.description = workspace.getWorkspaceFolder(uri) && workspace.asRelativePath(uri).replace(/\/?[^/]*$/, '');
      file.canResolveChildren = true;
      this.controller.items.add(file);
    }
    return file;
  }

  private remove(uri: Uri): void {
    clearTimeout(this.timers.get(uri.toString()));
    this.timers.delete(uri.toString());
    this.controller.items.delete(uri.toString());
  }

  private changed(uri: Uri): void {
    const file = this.fileItem(uri);
    this.controller.invalidateTestResults(file);
    clearTimeout(this.timers.get(file.id));
    this.timers.set(
      file.id,
      setTimeout(() => this.relist(file), RELIST_MS),
    );
  }

  /** While a file has errors it keeps the tests that it had; running them tells of the error. */
  private async relist(file: TestItem): Promise<void> {
    await this.list(file).catch(() => {});
  }

  /** Updates the file's tests, and returns the text that they were read from. */
  private async list(file: TestItem): Promise<string> {
    const text = await textOf(file.uri!);
    const found = await this.server.task('tests', text, {});
    const items = found.map(({ title, index, place }) => {
      const id = index < 0 ? 'settled' : `scenario ${title}`;
      const item = file.children.get(id) ?? this.controller.createTestItem(id, plain(title), file.uri);
      if (this.texts.get(file) !== text) item.description = undefined;
      item.range = rangeOf(place);
      this.indexes.set(item, index);
      return item;
    });
    file.children.replace(items);
    this.texts.set(file, text);
    return text;
  }

  private async run(request: TestRunRequest, token: CancellationToken): Promise<void> {
    const run = this.controller.createTestRun(request);
    if (!request.include) await this.discover();
    const wanted = request.include ?? Array.from(this.controller.items, ([, file]) => file);
    for (const item of wanted) {
      if (token.isCancellationRequested) break;
      if (request.exclude?.includes(item)) continue;
      const file = item.parent ?? item;
      try {
        const text = await this.list(file);
        const all = Array.from(file.children, ([, test]) => test);
        const chosen = all.filter((test) => (item === file || item === test) && !request.exclude?.includes(test));
        for (const test of chosen) run.enqueued(test);
        for (const test of chosen) await this.runOne(run, test, text, token);
      } catch (error) {
        report(run, item, error);
      }
    }
    run.end();
  }

  private async runOne(run: TestRun, test: TestItem, text: string, token: CancellationToken): Promise<void> {
    run.started(test);
    const started = Date.now();
    const result = await this.server.task('test', text, { index: this.indexes.get(test)! }, { token });
    // A scenario without expectations passes whatever happens in it, so its result stands beside its name.
    test.description = plain(result.summary);
    if (result.headline)
      run.appendOutput(`${`${test.label}: ${result.headline}`.replace(/\p{Cc}/gu, ' ')}\r\n`, undefined, test);
    const messages = result.verdicts
      .filter(({ passed }) => !passed)
      .map(({ text, actual, place }) => {
        const expected = text.replace(/\bexpect /i, '');
        const message = TestMessage.diff(`Expected ${expected}, but ${actual}`, expected, actual);
        message.location = new Location(test.uri!, rangeOf(place));
        return message;
      });
    if (result.refused) report(run, test, result.refused);
    else if (messages.length) run.failed(test, messages, Date.now() - started);
    else run.passed(test, Date.now() - started);
  }
}

function report(run: TestRun, item: TestItem, error: unknown): void {
  if (error instanceof CancellationError) return;
  const message = new TestMessage(messageOf(error));
  const place = firstErrorPlace(error);
  if (place) message.location = new Location(item.uri!, rangeOf(place));
  run.errored(item, message);
}

/** Reads a closed file without opening it, which would list its problems. */
async function textOf(uri: Uri): Promise<string> {
  const open = workspace.textDocuments.find((document) => document.uri.toString() === uri.toString());
  if (open) return open.getText();
  const decoded = decode(await workspace.fs.readFile(uri));
  if ('error' in decoded) throw new Error(decoded.error);
  return decoded.text;
}
