import { expect, test } from 'vitest';
import { runScenario, settle } from '../../language/analysis/runs/scenario.js';
import { failureScenario, listFailures } from '../../language/analysis/runs/sweep.js';
import { CST } from '../../language/network/tree-keys.js';
import { membersOf } from '../../language/simulation/engine/tree-plan.js';
import { FAMILIES, randomNetwork, seeds } from '../support/random-network.js';
import { staticTree } from '../support/static-tree.js';
import { networkOf } from '../support/topo.js';

function expectTextbookTrees(network, state, dead, text) {
  for (const tree of state.trees) {
    for (const key of membersOf(tree)) {
      const { held, roles } = staticTree(
        network,
        key,
        dead,
        key.kind === 'mst' ? staticTree(network, CST, dead) : undefined,
      );
      const [got, wanted] = [[], []];
      for (const { switch: sw, root, rootCost, ports } of [...tree.bridges.values()]) {
        got.push(
          `S${sw} root S${root.switch} cost ${rootCost}`,
          ...ports.map(({ role, state }, port) => `S${sw}:p${port + 1} ${role} ${state}`),
        );
        wanted.push(`S${sw} root S${held[sw].rootSwitch} cost ${held[sw].cost}`);
        ports.forEach((_, port) => {
          const role = roles.get(`${sw}:${port}`) ?? 'disabled';
          wanted.push(
            `S${sw}:p${port + 1} ${role} ${{ disabled: 'disabled', alternate: 'blocking', backup: 'blocking' }[role] ?? 'forwarding'}`,
          );
        });
      }
      expect(got, `${key.kind} ${key.number} of\n${text}`).toEqual(wanted);
    }
  }
}

/** A hub that joins two ports of one MST region to a port outside it has no single static answer. */
function isAmbiguous({ switches, links }) {
  return links.some(({ ends }) => {
    const regions = ends.map((end) =>
      switches[end.switch].protocol === 'mst' ? switches[end.switch].region : undefined,
    );
    return regions.some(
      (region, i) => region !== undefined && regions.indexOf(region) !== i && regions.some((other) => other !== region),
    );
  });
}

test.each(Object.keys(FAMILIES).filter((family) => family !== 'everything'))(
  '%s settles to the tree that the vectors define',
  (family) => {
    let checked = 0;
    for (const seed of seeds(15)) {
      const { text, links } = randomNetwork(seed, FAMILIES[family]);
      const network = networkOf(text);
      if (isAmbiguous(network)) continue;
      checked++;
      const settled = settle(network);

      expect(
        [settled.loops, runScenario(network, failureScenario(network, [])).cutOffs, settled.restless],
        text,
      ).toEqual([[], [], []]);

      const link = seed % links;
      const outcome = runScenario(
        network,
        failureScenario(network, [{ kind: 'link', target: { kind: 'link', link } }]),
      );
      expectTextbookTrees(network, outcome.initial, new Set(), text);
      expectTextbookTrees(network, outcome.final, new Set([link]), `${text}without L${link}`);
      expect([outcome.healed, outcome.loops.some(({ to }) => to === null)], text).toEqual([true, false]);
    }
    expect(checked).toBeGreaterThan(seeds(15).length * 0.66);
  },
);

test.each(['stp', 'rstp', 'mst', 'stp and rstp'])(
  'under %s, loop guard holds no port for good while every cable works both ways',
  (family) => {
    for (const seed of seeds(15)) {
      const text = randomNetwork(seed, FAMILIES[family]).text.replace('network {', 'network { guard loop');
      const network = networkOf(text);
      for (const failure of listFailures(network, { kinds: ['switch'] })) {
        const { final, scenario } = runScenario(network, failureScenario(network, failure));
        const held = final.trees.flatMap(({ bridges }) =>
          [...bridges.values()].flatMap((bridge) => bridge?.ports.filter((port) => port?.held) ?? []),
        );
        expect(held, `${scenario.title} in\n${text}`).toEqual([]);
      }
    }
  },
);
