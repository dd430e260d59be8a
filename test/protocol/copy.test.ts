import { expect, test } from 'vitest';
import { RapidPort, RapidTreePort } from '../../language/protocol/rstp/rapid-port.js';

test.each([new RapidPort(0), new RapidTreePort(0, 0, 0, 0)])('a copy of a port has every field: %#', (port) => {
  for (const field of Object.keys(port)) port[field] = Symbol(field);
  expect(port.copy()).toEqual(port);
});
