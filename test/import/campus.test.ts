import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { settle } from '../../language/analysis/runs/scenario.js';
import { check } from '../../language/api/index.js';
import { membersOf } from '../../language/simulation/engine/tree-plan.js';
import { scratch } from '../cli/run.js';
import { enterprise } from '../support/enterprise.js';
import { networkOf } from '../support/topo.js';
import { run } from './helpers.js';

const SIZE = process.env.CAMPUS ?? '30';

test.each([[[]], [['--mst']]])("a campus's logs give the roots and roles of its .topo %j", (flags) => {
  const generate = (...more) => enterprise(SIZE, ...flags, ...more);
  const folder = scratch({});
  generate('--configs', folder);
  const { text } = run(Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name))])));
  expect(check(text).diagnostics).toEqual([]);
  expect(rolesOf(networkOf(text))).toEqual(rolesOf(networkOf(generate())));
});

/** In each tree, the root and the role of every trunk. */
function rolesOf(network) {
  const lines = settle(network).state.trees.flatMap((tree) =>
    [...tree.bridges.values()].flatMap(({ switch: index, root, ports }) => {
      const sw = network.switches[index];
      const roles = sw.ports.flatMap(({ name, mode }, i) =>
        mode === 'trunk' && ports[i] ? `${name} ${ports[i].role}` : [],
      );
      return membersOf(tree).map(
        ({ kind, number }) => `${kind}${number} ${sw.name}: ${network.switches[root.switch].name}, ${roles.sort()}`,
      );
    }),
  );
  return lines.sort();
}
