// Rules that every BPDU and every choice of root must keep, on random networks.
import { expect, test } from 'vitest';
import { FAMILIES, randomNetwork, randomScenario, seeds } from '../support/random-network.js';
import { run } from '../support/topo.js';

function breaches({ network, outcome }: ReturnType<typeof run>) {
  const found = new Set<string>();
  const lastConfig = new Map<string, number>();
  const noticed = new Set<number>();
  for (const { at, from, link, bpdu } of outcome.trace!.frames) {
    const port = `S${from.switch}:p${from.port + 1}`;
    const rule = (name: string, holds: boolean) => holds || found.add(`${name}: ${port}`);
    if (bpdu.kind === 'config') {
      const previous = lastConfig.get(port) ?? -Infinity;
      // A switch that has just been powered on has no hold timer running.
      const booted = outcome.powerChanges.some((on) => on.switch === from.switch && on.at >= previous && on.at <= at);
      if (network.switches[from.switch].protocol === 'stp' && !booted) rule('hold time', at - previous >= 1e6);
      if (bpdu.flags.topologyChangeAck) rule('acknowledges only a notice', noticed.has(link));
      lastConfig.set(port, at);
    }
    if (bpdu.kind === 'tcn' || ('flags' in bpdu && bpdu.flags.topologyChange)) noticed.add(link);
    if (bpdu.kind !== 'rst' && bpdu.kind !== 'mst') continue;
    for (const { flags } of [bpdu, ...(bpdu.mst?.instances ?? [])])
      if (flags.proposal) rule('proposes only while designated', flags.role === 'designated');
    if (bpdu.kind === 'rst' && bpdu.flags.agreement)
      rule('agrees only toward the root', bpdu.flags.role !== 'designated');
  }
  for (const { switch: sw, id, root, rootPort } of outcome.rootChanges)
    if (root.switch === sw && root.priority === id.priority && rootPort !== undefined)
      found.add(`a root has no root port: S${sw}`);
  return [...found];
}

test.each(['stp and rstp', 'rstp', 'mst and others'])('under %s, no BPDU breaks a rule', (family) => {
  for (const seed of seeds(8)) {
    const drawn = randomNetwork(seed, FAMILIES[family]);
    const text =
      drawn.text +
      randomScenario(seed, drawn)
        .replace(/^(ping|until).*/gm, '')
        .replace(/}\n$/, 'until 60s }');
    expect(breaches(run(text, { trace: true })), text).toEqual([]);
  }
});
