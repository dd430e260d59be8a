// A client that has asked for nothing beyond the protocol's first version.
import { afterAll, beforeAll, expect, it } from 'vitest';
import { connect, eventually, TRIANGLE } from './session.js';

let server;
beforeAll(async () => (server = await connect({ settings: { annotations: { style: 'long' } } }, {})));
afterAll(() => server.close());

it('gets locations, flat symbols and commands', async () => {
  const file = server.open(TRIANGLE.replace('4096', '4097'));
  const range = { start: file.at('switch ‸A'), end: file.at('switch A‸') };
  expect(await file.ask('definition', { position: file.at('L1 ‸A') })).toEqual([{ uri: file.uri, range }]);
  const symbols = await file.ask('documentSymbol');
  expect(symbols[0]).toMatchObject({ name: 'A', location: { uri: file.uri } });
  expect(symbols.filter((symbol) => 'children' in symbol || 'range' in symbol)).toEqual([]);

  const [{ title, command, arguments: given }] = await file.actions('40‸97');
  expect(title).toBe('Change to 4096');
  await server.connection.sendRequest('workspace/executeCommand', { command, arguments: given });
  file.apply(server.said('workspace/applyEdit').at(-1).edit);
  expect(file.text).toBe(TRIANGLE);
});

it.each(['file:///C:/Lab/a%2db.topo', 'file:///lab/x+y(1)@é.topo', 'file:/lab/short.topo'])(
  'hears of %s as it spelt it',
  async (uri) => {
    const file = server.open(`${TRIANGLE}link A -- Z`, uri);
    await eventually(() => expect(file.diagnostics).toHaveLength(1));
    const position = file.at('L1 ‸A');
    expect(await file.ask('definition', { position })).toMatchObject([{ uri }]);
    expect(Object.keys((await file.ask('rename', { position, newName: 'R' })).changes)).toEqual([uri]);
    file.replace('link A -- Z', '');
    await eventually(() => expect(file.diagnostics).toEqual([]));
  },
);

it('can have the long annotations', async () => {
  const file = server.open(`${TRIANGLE}host H  link A:Gi0/1 -- H`);
  expect(await file.annotated()).toMatch(/C ⟨p2 ✕ alternate, blocked⟩.*A:Gi0\/1 ⟨designated, forwarding⟩/s);
});

it('is offered a start in an empty file, and no error', async () => {
  const file = server.open('');
  await eventually(() => expect(file.diagnostics).toMatchObject([{ code: 'empty-file', severity: 3 }]));
  expect((await file.actions('‸'))[0].title).toBe('Start with three switches');
});
