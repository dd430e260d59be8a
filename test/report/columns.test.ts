import fc from 'fast-check';
import { expect, test } from 'vitest';
import { pack, unpack } from '../../language/report/formats/columns.js';

test('packed data comes back from JSON as it was', () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom(null, 0, 1, '', 'a', true),
      fc.array(tie('value'), { maxLength: 12 }),
      fc.record({ a: tie('value'), picks: tie('value'), length: tie('value') }, { requiredKeys: [] }),
    ),
  }));
  fc.assert(
    fc.property(fc.array(value), (values) => {
      expect(unpack(JSON.parse(JSON.stringify(pack(values))))).toEqual(values);
    }),
    { seed: 1, numRuns: 300 },
  );
});
