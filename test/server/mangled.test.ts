import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, it } from 'vitest';
import { connect, eventually } from './session.js';

const EXAMPLES = readdirSync('examples')
  .filter((name) => name.endsWith('.topo'))
  .map((name) => readFileSync(`examples/${name}`, 'utf8'));
const TYPED = [
  '',
  '\n',
  '\r\n',
  ' ',
  '{',
  '}',
  '"',
  '/*',
  '1',
  'x',
  ':',
  ' -- ',
  '🌳',
  ' down ',
  'link ',
  '\nswitch Z\n',
];

let server;
beforeAll(async () => (server = await connect({ extension: true })));
afterAll(() => server.close());

it('answers every request after any edit, with hints that are inside the text', async () => {
  const edit = fc.record({ at: fc.nat(), removed: fc.nat(12), text: fc.constantFrom(...TYPED), cursor: fc.nat() });
  const property = fc.asyncProperty(
    fc.constantFrom(...EXAMPLES),
    fc.array(edit, { maxLength: 6 }),
    async (example, edits) => {
      const file = server.open(example);
      const { document } = file;
      await eventually(async () => expect(await file.annotated()).toContain('⟨'));
      for (const { at, removed, text, cursor } of edits) {
        const offset = at % file.text.length;
        file.change({
          range: { start: document.positionAt(offset), end: document.positionAt(offset + removed) },
          text,
        });
        const position = document.positionAt(cursor % file.text.length);
        const range = { start: document.positionAt(0), end: document.positionAt(Infinity) };
        const [hints] = await Promise.all([
          file.ask('inlayHint', { range }),
          file.ask('hover', { position }),
          file.ask('codeLens'),
          file.ask('codeAction', { range, context: { diagnostics: [] } }),
        ]);
        for (const hint of hints) expect(document.positionAt(document.offsetAt(hint.position))).toEqual(hint.position);
      }
      file.close();
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 40, endOnFailure: true });
});
