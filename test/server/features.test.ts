import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { connect, eventually, TRIANGLE } from './session.js';

let server;
beforeAll(async () => (server = await connect()));
afterAll(() => server.close());

describe('inlay hints', () => {
  it('stand at each switch and link end', async () => {
    expect(await server.open(TRIANGLE).annotated()).toContain(`switch A ⟨★ root⟩ { priority 4096 }
switch B ⟨cost 4 via p1⟩, C ⟨cost 4 via p1⟩

link L1 A ⟨p1 forwarding⟩ -- B ⟨p1 root⟩
link L2 A ⟨p2 forwarding⟩ -- C ⟨p1 root⟩
link L3 B ⟨p2 forwarding⟩ -- C ⟨p2 ✕ blocked⟩`);
  });

  it('are those of the text that was sent just before the request', async () => {
    const file = server.open(TRIANGLE);
    file.replace('4096', '61440');
    const text = await file.annotated();
    expect(text).toContain('switch B ⟨★ root (changed)⟩');
    expect(text).toContain('link L2 A ⟨p2 ✕ blocked (changed)⟩');
  });

  it('are marked where they differ from the saved file, until it is saved', async () => {
    const file = server.open(TRIANGLE);
    file.replace('link L2 A -- C', 'link L2 A -- C { speed 10M }');
    file.type('‸link L1', 'switch D\nlink C -- D\n');
    const text = await file.annotated();
    expect(text).toContain('link L1 A ⟨p1 forwarding⟩ -- B ⟨p1 root⟩');
    expect(text).toContain('link L3 B ⟨p2 forwarding⟩ -- C ⟨p3 root (changed)⟩');
    expect(await file.hover('L3 B -- ‸C')).toContain('**In the saved file** p2 ✕ alternate, blocked');
    expect(await file.hover('L1 A -- ‸B')).not.toContain('saved file');
    file.save();
    await eventually(async () => expect(await file.annotated()).not.toContain('(changed)'));
  });

  it('stay, move with the edits and are bracketed while the text is broken', async () => {
    const file = server.open(TRIANGLE);
    await file.annotated();
    file.type('‸switch A', 'swi\n\n');
    file.type('L3 B -- C‸', 'ore');
    file.type('link L3‸', '00');
    file.replace('link L2 A -- C\n', '');
    expect(await file.annotated()).toContain(`link L1 A ⟨(p1 forwarding)⟩ -- B ⟨(p1 root)⟩
link L300 B ⟨(p2 forwarding)⟩ -- Core ⟨(p2 ✕ blocked)⟩\n\n`);
    file.change({ text: TRIANGLE });
    expect(await file.annotated()).toContain('switch A ⟨★ root⟩');
  });

  it('also move for an editor that sends the whole text', async () => {
    const file = server.open(TRIANGLE);
    await file.annotated();
    file.change({ text: `link\n${TRIANGLE}` });
    expect(await file.annotated()).toContain('\nswitch A ⟨(★ root)⟩ {');
  });

  it.each([
    ['CRLF', TRIANGLE.replaceAll('\n', '\r\n')],
    ['a byte-order mark', `\ufeff${TRIANGLE}`],
    ['astral characters', TRIANGLE.replace('link L3', '/* 🌳 */ link L3')],
  ])('are in the same places with %s', async (_form, text) => {
    const shown = await server.open(text).annotated();
    expect(shown).toContain('switch A ⟨★ root⟩ {');
    expect(shown).toContain('L3 B ⟨p2 forwarding⟩ -- C ⟨p2 ✕ blocked⟩');
  });

  it('work in a file with no name, and in an empty one', async () => {
    expect(await server.open(TRIANGLE, 'untitled:Untitled-1').annotated()).toContain('★ root');
    expect(await server.open('').annotated()).toBe('');
  });

  it('name a loop', async () => {
    const file = server.open('switch A, B { protocol none }\nlink A -- B\nlink A -- B');
    await eventually(async () => expect((await file.annotated()).match(/↻ loop/g)).toHaveLength(2));
  });

  it('can be quietened', async () => {
    const file = server.open(TRIANGLE);
    const set = (rootward) =>
      server.connection.sendNotification('workspace/didChangeConfiguration', { settings: { rootward } });
    await set({ annotations: { show: 'essential' } });
    expect((await file.annotated()).match(/⟨.*?⟩/g)).toEqual(['⟨★ root⟩', '⟨p2 ✕ blocked⟩']);
    await set({ annotations: { show: 'off' }, codeLens: false });
    expect(await file.annotated()).toBe(TRIANGLE);
    expect(await file.lenses()).toEqual([]);
    await set({ annotations: 7 });
    expect(await file.annotated()).toContain('p1 root');
  });
});

describe('diagnostics', () => {
  it('have a code, a place and a fix that cures them', async () => {
    const file = server.open(TRIANGLE.replace('priority', 'priorty'));
    await eventually(() => expect(file.diagnostics).toHaveLength(1));
    expect(file.diagnostics[0]).toMatchObject({
      severity: 1,
      source: 'rootward',
      range: { start: file.at('priorty') },
    });
    expect(file.diagnostics[0].code).toMatch(/^[a-z-]+$/);
    file.apply((await file.actions('pri‸orty'))[0].edit);
    expect(file.text).toBe(TRIANGLE);
    await eventually(() => expect(file.diagnostics).toEqual([]));
  });

  it('include the design checks, whose fixes change settings', async () => {
    const file = server.open(TRIANGLE.replace('switch B, C', 'switch B\nswitch C { backbonefast }'));
    await eventually(() => expect(file.diagnostics).toHaveLength(1));
    const [{ range }] = file.diagnostics;
    const [fix] = await file.ask('codeAction', { range, context: { diagnostics: [], only: ['quickfix'] } });
    file.apply(fix.edit);
    await eventually(() => expect(file.diagnostics).toEqual([]));
  });

  it("include a scenario's failed expectations, and go when the file closes", async () => {
    const file = server.open(TRIANGLE.replace('fail L1', 'fail L1\n  expect outage under 5s'));
    const failed = { code: 'expectation-failed', range: { start: file.at('expect outage') } };
    await eventually(() => expect(file.diagnostics).toMatchObject([failed]));
    file.close();
    await eventually(() => expect(file.published.at(-1).diagnostics).toEqual([]));
  });
});

describe('hovers', () => {
  it('say why', async () => {
    const file = server.open(TRIANGLE);
    expect(await file.hover('switch ‸A')).toMatch(/root.*4096/s);
    expect(await file.hover('L3 B -- ‸C')).toMatch(/Port C:p2.*alternate.*\| \*\*.*bridge ID/is);
    expect(await file.hover('link ‸L3')).toMatch(/Link L3/);
    expect(await file.hover('fail ‸L1')).toMatch(/Link L1/);
    expect(await file.hover('prio‸rity')).toMatch(/32768.*spanning-tree/s);
    expect(await file.hover('C\n‸\nlink')).toBeUndefined();
  });

  it('say the same wherever a thing is named', async () => {
    const file = server.open(
      'switch A { port Gi0/1 { cost 9 } }\nswitch B\nlink A:Gi0/1 -- B\nexpect root A\nexpect A:Gi0/1 designated',
    );
    const port = await file.hover('link A:‸Gi0/1');
    expect(port).toContain('Port A:Gi0/1');
    expect(await file.hover('port ‸Gi0/1')).toBe(port);
    expect(await file.hover('expect A:‸Gi0/1')).toBe(port);
    expect(await file.hover('root ‸A')).toBe(await file.hover('switch ‸A'));
    expect(await file.hover('‸link')).toMatch(/Link A:Gi0\/1--B:p1.*\n---\n/s);
  });

  it('keep names as text', async () => {
    const name = '"[x](command:a) <b> $(zap) `"';
    const text = await server.open(`switch ${name}, B\nlink ${name} -- B`).hover('switch "‸[');
    expect(text).toContain('\\[x\\](command:a) \\<b\\> \\$(zap) \\`');
    expect(text).not.toContain('[x]');
  });

  it('have the worst case after a sweep, until the next edit', async () => {
    const file = server.open(TRIANGLE);
    await file.sweep();
    expect(await file.hover('link ‸L1')).toMatch(/Worst case.*L1 fails: outage 4[789]/);
    expect(await file.hover('L2 A -- ‸C')).toMatch(/Worst case.*L2 fails: outage 30 s/);
    expect(await file.hover('switch ‸A')).toMatch(/Worst case.*root moves/);
    file.replace('4096', '8192');
    expect(await file.hover('link ‸L1')).not.toMatch(/Worst case/);
  });
});

describe('lenses and commands', () => {
  it("give each scenario's result, and what would be faster", async () => {
    const file = server.open(TRIANGLE.replace('fail L1', 'fail L1\n  expect no loop\n  expect outage under 5s'));
    await eventually(async () => expect(await file.lenses()).toHaveLength(2));
    const [result, faster] = await file.lenses();
    expect(result).toMatch(/^▶ Simulate · outage 4[789](\.\d)? s · ✗ 1 expectation failed$/);
    expect(faster).toMatch(/^with BackboneFast 3[01](\.\d)? s · with RSTP [\d.]+ m?s$/);
    file.type('‸switch A', 'oops ');
    expect(await file.lenses()).toEqual(['▶ Simulate']);
  });

  it('do not say "no outage" beside a loop or an isolated switch', async () => {
    const file = server.open(TRIANGLE.replace('fail L1', 'silence L3 from B }\nscenario "Both" { fail L1  fail L3'));
    const expected = ['▶ Simulate · a lasting loop', '▶ Simulate · 1 switch isolated'];
    await eventually(async () => expect(await file.lenses()).toEqual(expected));
  });

  it('never read as harmless when hosts suffer', async () => {
    // Without PortFast, the new root port's handshake blocks the host's port on B for two forward delays.
    const file = server.open(`network { protocol rapid-pvst }  host H, G  link Desk B -- H  link A -- G
      ${TRIANGLE} scenario "Unplugged" { fail Desk }  scenario "Plugged in" { fail Desk  at 5s restore Desk }`);
    await eventually(async () => {
      const [cut, unplugged, plugged, ...others] = await file.lenses();
      expect(cut).toMatch(/^▶ Simulate · outage [\d.]+ ms · host outage 30 s · affects 1 switch and 1 host/);
      expect(unplugged).toBe('▶ Simulate · 1 host isolated');
      expect(plugged).toMatch(/^▶ Simulate · host outage 30 s · affects 1 host/);
      expect(others).toEqual([]);
    });
    await file.sweep();
    expect(await file.hover('link ‸L1')).toMatch(/Worst case.*host outage 30 s/);
    expect(await file.hover('switch ‸B')).toMatch(/Worst case.*1 host isolated/);
  });

  it('do not blame a failure for a switch that was never cabled', async () => {
    const file = server.open(`${TRIANGLE.replace('fail L1', 'fail L3')}switch Spare`);
    await eventually(async () => expect(await file.lenses()).toEqual(['▶ Simulate · no outage']));
  });

  it('tell the headline in an editor that has no panel', async () => {
    const [{ command }] = await server.open(TRIANGLE).ask('codeLens');
    await server.connection.sendRequest('workspace/executeCommand', command);
    expect(server.said('window/showMessage').at(-1).message).toMatch(/cut off.*max age/);
  });

  it('apply advice from a code action, which waits to be asked for', async () => {
    const file = server.open(`// Kept\n${TRIANGLE}`);
    expect(await file.actions('link L1', { triggerKind: 2 })).toEqual([]);
    const [{ command }] = await file.actions('link L1', { triggerKind: 1 });
    await server.connection.sendRequest('workspace/executeCommand', command);
    file.apply(server.said('workspace/applyEdit').at(-1).edit);
    expect(file.text).toContain('// Kept');
    await eventually(async () => expect((await file.lenses())[0]).toMatch(/outage [\d.]+ ms|no outage/));
  });
});

it("serves the syntax providers from the file's latest text", async () => {
  const file = server.open(TRIANGLE);
  file.type('‸switch A', '\n\n');
  file.apply(await file.ask('rename', { position: file.at('link ‸L1'), newName: 'Up' }));
  expect(file.text).toContain('link Up A -- B');
  expect(file.text).toContain('fail Up');
});
