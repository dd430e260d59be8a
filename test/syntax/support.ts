import { expect } from 'vitest';
import { compile } from '../../language/lowering/compile.js';
import { applyEdits } from '../../language/syntax/editing/edit.js';

/** Two switches and a link, for cases that need something to refer to. */
export const PAIR = 'switch A, B\nlink L1 A -- B\n';

/** The network of a text that has no errors. */
export function networkOf(text) {
  const { network, diagnostics } = compile(text);
  expect(diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
  return network;
}

export function codesOf(text) {
  return compile(text).diagnostics.map(({ severity, code }) => `${severity} ${code}`);
}

/** The one diagnostic of a text, and the text after its first fix. */
export function onlyDiagnostic(text) {
  const { diagnostics } = compile(text);
  expect(diagnostics.map(({ message }) => message)).toHaveLength(1);
  const [diagnostic] = diagnostics;
  return { ...diagnostic, fixed: diagnostic.fixes && applyEdits(text, undefined, diagnostic.fixes[0].edits) };
}

export function portOf(network, name) {
  const [sw, port] = name.split(':');
  return network.switches.find((each) => each.name === sw).ports.find((each) => each.name === port);
}
