// The connectivity code is held to a brute-force search, on networks with pruned VLANs, hosts, guards and parts.
import { expect, test } from 'vitest';
import { Connectivity } from '../../language/analysis/connectivity/connectivity.js';
import { runScenario } from '../../language/analysis/runs/scenario.js';
import { compile } from '../../language/lowering/compile.js';
import { listVlans } from '../../language/network/vlans.js';
import { Playback } from '../../language/simulation/record/playback.js';
import { simulate } from '../../language/simulation/simulate.js';
import { randomCampus, randomVlanChange } from '../support/random-campus.js';
import { FAMILIES, randomScenario, seeds } from '../support/random-network.js';
import { isApart, longest, moments } from '../support/reach-oracle.js';

test.each(['pvst', 'rapid-pvst', 'rstp', 'mst', 'everything'])(
  'under %s, outages and reach are those of a search',
  (family) => {
    let withOutage = 0;
    for (const seed of seeds(20)) {
      const drawn = randomCampus(seed, FAMILIES[family], seed % 2 === 0);
      const text = drawn.text + (seed % 5 ? randomScenario(seed, drawn) : randomVlanChange(seed, drawn));
      const { network } = compile(text);
      if (!network) continue;
      const [scenario] = network.scenarios;
      const outcome = runScenario(network, scenario);
      const list = moments(network, outcome);
      const switches = [...network.switches.keys()];
      const pairs = listVlans(network.vlans).flatMap((vlan) =>
        switches.flatMap((a) => switches.slice(0, a).map((b) => [`${a} ${vlan}`, `${b} ${vlan}`] as const)),
      );
      const outage = Math.max(...pairs.map((pair) => longest(list, (moment) => isApart(moment, ...pair))));
      expect([outcome.outage, outcome.healed], text).toEqual([
        outage,
        !pairs.some((pair) => isApart(list.at(-1), ...pair)),
      ]);
      if (outage) withOutage++;

      for (const moment of list) {
        const holds = ({ from, to }) => from <= moment.from && (to === null || moment.from < to);
        if (moment.forwarding.hasCycle) expect(outcome.loops.some(holds), text).toBe(true);
        if (moment.from === outcome.end) continue;
        // Of two switches that are apart, at least one is named as cut off.
        const named = outcome.cutOffs.find(holds)?.switches ?? [];
        const apart = pairs.filter((pair) => isApart(moment, ...pair));
        expect(
          apart.every((pair) => pair.some((name) => named.includes(parseInt(name)))),
          text,
        ).toBe(true);
        expect(
          named.every((sw) => apart.flat().some((name) => parseInt(name) === sw)),
          text,
        ).toBe(true);
      }

      const connectivity = new Connectivity(network, simulate(network, scenario));
      const { from, hosts, forwarding } = list[seed % list.length];
      const playback = new Playback(network, outcome).advanceTo(from);
      for (const [a, first] of hosts.entries()) {
        for (const [b, second] of hosts.entries()) {
          const expected =
            first !== undefined && second !== undefined && forwarding.of(first) === forwarding.of(second);
          const reaches = connectivity.reaches(playback, { kind: 'host', host: a }, { kind: 'host', host: b });
          expect(reaches, `H${a} and H${b} at ${from} in\n${text}`).toBe(expected);
        }
      }
    }
    expect(withOutage).toBeGreaterThan(5);
  },
);
