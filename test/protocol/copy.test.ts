import { expect, test } from 'vitest';
import { RapidPort, RapidTree, RapidTreePort } from '../../language/protocol/rstp/rapid-port.js';

test.each([new RapidPort(0), new RapidTreePort(0, 0, 0, 0), new RapidTree(0, 0, [new RapidTreePort(0, 0, 0, 0)])])(
  'a copy has every field: %#',
  (original) => {
    for (const field of Object.keys(original)) if (field !== 'ports') original[field] = Symbol(field);
    expect(original.copy()).toEqual(original);
  },
);
