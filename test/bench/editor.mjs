// node test/bench/editor.mjs [SWITCHES...]   How long the built language server takes to answer just after a key.
// These are wall times, as a user meets them, so the machine should be idle.
import { execFileSync, fork } from 'node:child_process';
import { createMessageConnection } from 'vscode-languageserver/node.js';

const ROUNDS = 9;
const uri = 'file:///campus.topo';
// With an unmanaged switch on two uplinks, the settled state takes a simulation.
const UNMANAGED = 'switch Dumb { protocol none }\nlink Core1 -- Dumb\nlink Core2 -- Dumb\n';

async function measure(label, text) {
  const server = fork('out/server.cjs', ['--stdio'], { stdio: ['pipe', 'pipe', 'inherit', 'ipc'] });
  const connection = createMessageConnection(server.stdout, server.stdin);
  let onDiagnostics;
  connection.onNotification('textDocument/publishDiagnostics', () => onDiagnostics());
  connection.listen();
  await connection.sendRequest('initialize', { capabilities: {}, initializationOptions: { extension: true } });
  await connection.sendNotification('initialized', {});
  const checked = () => new Promise((resolve) => (onDiagnostics = resolve));
  void connection.sendNotification('textDocument/didOpen', {
    textDocument: { uri, languageId: 'topo', version: 0, text },
  });
  await checked();

  const lines = text.split('\n');
  const line = lines.findIndex((each) => each.includes('priority 4096'));
  const digits = {
    start: { line, character: lines[line].indexOf('4096') },
    end: { line, character: lines[line].indexOf('4096') + 4 },
  };
  const position = { line: lines.findIndex((each) => each.startsWith('switch Core1')), character: 8 };
  const range = { start: { line: 0, character: 0 }, end: { line: 100, character: 0 } };
  const times = { hover: [], completion: [], inlayHint: [], diagnostics: [] };
  let version = 0;
  for (let round = 0; round < ROUNDS; round++)
    for (const request of ['hover', 'completion', 'inlayHint']) {
      const start = performance.now();
      const done = checked();
      const contentChanges = [{ range: digits, text: version % 2 ? '4096' : '0   ' }];
      void connection.sendNotification('textDocument/didChange', {
        textDocument: { uri, version: ++version },
        contentChanges,
      });
      if (!(await connection.sendRequest(`textDocument/${request}`, { textDocument: { uri }, position, range })))
        throw new Error(`No answer to ${request}.`);
      times[request].push(performance.now() - start);
      await done;
      times.diagnostics.push(performance.now() - start);
    }
  const median = (values) => `${Math.round(values.sort((a, b) => a - b)[values.length >> 1])} ms`;
  console.log(`| ${label} | ${Object.values(times).map(median).join(' | ')} |`);
  connection.dispose();
  server.kill();
}

console.log('| Campus | Hover | Completion | Annotations | Design checks |\n| --- | --- | --- | --- | --- |');
for (const size of process.argv.length > 2 ? process.argv.slice(2) : ['300', '1000']) {
  const text = execFileSync(process.execPath, ['test/support/enterprise.mjs', size, '--topo'], {
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  await measure(`${size} switches`, text);
  await measure(`${size} switches, settled by simulation`, text + UNMANAGED);
}
