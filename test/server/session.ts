// The built server in a process of its own, and an editor for it, over standard input and output.
import { fork } from 'node:child_process';
import { once } from 'node:events';
import { resolve } from 'node:path';
import { expect, vi } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { createMessageConnection } from 'vscode-languageserver/node.js';

export const TRIANGLE = `switch A { priority 4096 }
switch B, C

link L1 A -- B
link L2 A -- C
link L3 B -- C

scenario "L1 is cut" {
  at 10s fail L1
}
`;

const EVERYTHING = { start: { line: 0, character: 0 }, end: { line: 1e6, character: 0 } };

export const eventually = (check) => vi.waitFor(check, { timeout: 120_000, interval: 20 });

const MODERN = {
  definition: { linkSupport: true },
  documentSymbol: { hierarchicalDocumentSymbolSupport: true },
  codeAction: { codeActionLiteralSupport: { codeActionKind: { valueSet: [] } } },
};

export async function connect(initializationOptions = undefined, textDocument = MODERN) {
  const child = fork(resolve('out/server.cjs'), ['--stdio'], {
    execArgv: ['--expose-gc', '--require', resolve(import.meta.dirname, 'probe.cjs')],
    stdio: ['pipe', 'pipe', 'inherit', 'ipc'],
  });
  const connection = createMessageConnection(child.stdout, child.stdin);
  const heard = [];
  connection.onNotification((method, params) => void heard.push({ method, params }));
  connection.onRequest((method, params) => {
    heard.push({ method, params });
    return method === 'window/showMessageRequest' ? params.actions[0] : null;
  });
  connection.listen();
  const capabilities = {
    textDocument,
    workspace: { inlayHint: { refreshSupport: true }, codeLens: { refreshSupport: true } },
  };
  await connection.sendRequest('initialize', { processId: process.pid, capabilities, initializationOptions });
  await connection.sendNotification('initialized', {});

  let opened = 0;
  const said = (wanted, uri = undefined) =>
    heard.filter(({ method, params }) => method === wanted && (!uri || params.uri === uri)).map(({ params }) => params);
  return {
    connection,
    said,
    open: (text, uri = `file:///lab/${opened++}.topo`) => new File(connection, said, uri, text),
    async probe(request = {}) {
      child.send(request);
      return (await once(child, 'message'))[0];
    },
    async close() {
      const exited = once(child, 'exit');
      await connection.sendRequest('shutdown');
      await connection.sendNotification('exit');
      expect(await exited).toEqual([0, null]);
      connection.dispose();
      expect(said('window/logMessage').filter(({ type }) => type === 1)).toEqual([]);
    },
  };
}

class File {
  constructor(
    private connection,
    private said,
    public uri,
    text,
  ) {
    this.document = TextDocument.create(uri, 'topo', 1, text);
    void connection.sendNotification('textDocument/didOpen', {
      textDocument: { uri, languageId: 'topo', version: 1, text },
    });
  }

  get text() {
    return this.document.getText();
  }

  /** `‸` marks the place within `context`. */
  at(context) {
    const offset = this.text.indexOf(context.replace('‸', ''));
    expect(offset, context).not.toBe(-1);
    return this.document.positionAt(offset + Math.max(context.indexOf('‸'), 0));
  }

  change(...contentChanges) {
    const version = this.document.version + 1;
    TextDocument.update(this.document, contentChanges, version);
    void this.connection.sendNotification('textDocument/didChange', {
      textDocument: { uri: this.uri, version },
      contentChanges,
    });
  }

  replace(old, text) {
    const start = this.at(old);
    this.change({ range: { start, end: this.document.positionAt(this.document.offsetAt(start) + old.length) }, text });
  }

  type(context, text) {
    const start = this.at(context);
    this.change({ range: { start, end: start }, text });
  }

  apply({ changes }) {
    this.change({ text: TextDocument.applyEdits(this.document, changes[this.uri]) });
  }

  save() {
    void this.connection.sendNotification('textDocument/didSave', { textDocument: { uri: this.uri } });
  }

  close() {
    void this.connection.sendNotification('textDocument/didClose', { textDocument: { uri: this.uri } });
  }

  ask(method, params = {}) {
    return this.connection.sendRequest(`textDocument/${method}`, { textDocument: { uri: this.uri }, ...params });
  }

  notify(method, params) {
    void this.connection.sendNotification(`rootward/${method}`, { uri: this.uri, ...params });
  }

  task(task, args, ...token) {
    return this.connection.sendRequest('rootward/task', { source: { uri: this.uri }, task, args, id: 0 }, ...token);
  }

  sweep({ depth = 1, id = 0 } = {}, ...token) {
    const options = { kinds: ['link', 'switch'], depth };
    return this.connection.sendRequest('rootward/sweep', { uri: this.uri, options, id }, ...token);
  }

  /** The text as it looks, with each hint in ⟨ ⟩. */
  async annotated() {
    const hints = await this.ask('inlayHint', { range: EVERYTHING });
    const edits = hints.map(({ position, label }) => ({
      range: { start: position, end: position },
      newText: ` ⟨${typeof label === 'string' ? label : label.map(({ value }) => value).join('')}⟩`,
    }));
    return TextDocument.applyEdits(this.document, edits);
  }

  async hover(context) {
    return (await this.ask('hover', { position: this.at(context) }))?.contents.value;
  }

  async lenses() {
    return (await this.ask('codeLens')).map(({ command }) => command.title);
  }

  actions(context, extra = {}) {
    const start = this.at(context);
    return this.ask('codeAction', { range: { start, end: start }, context: { diagnostics: [], ...extra } });
  }

  get published() {
    return this.said('textDocument/publishDiagnostics', this.uri);
  }

  /** The latest for the present text, if any have come. */
  get diagnostics() {
    return this.published.findLast(({ version }) => version === this.document.version)?.diagnostics;
  }

  get view() {
    return this.said('rootward/view', this.uri).findLast(({ version }) => version === this.document.version);
  }
}
