// Recordings of Linux kernel bridges and of mstpd; docs/architecture.md says how they were made.
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { configurationDigest } from '../../language/network/region-id.js';
import { run } from '../support/topo.js';

// Seconds that the simulated time may lie below the recorded minimum and above the recorded maximum.
const SLACK = { kernel: [8, 3], handshake: [0.1, 0.1], timer: [1.5, 1.5] };

function asRecorded(network, state) {
  const nameOf = (sw) => network.switches[sw].name;
  const bridgeEntry = ({ switch: sw, root, rootCost, ports }) => [
    nameOf(sw),
    {
      root: nameOf(root.switch),
      rootCost,
      ports: Object.fromEntries(
        ports.map((port, index) => [network.switches[sw].ports[index].name, `${port.role} ${port.state}`]),
      ),
    },
  ];
  return withoutEmpty(
    Object.fromEntries(
      state.trees.map(({ id, bridges }) => [id, Object.fromEntries([...bridges.values()].map(bridgeEntry))]),
    ),
  );
}

const withoutEmpty = (trees) =>
  Object.fromEntries(Object.entries(trees).filter(([, bridges]) => Object.keys(bridges).length));

describe.each(['classic', 'rapid'])('%s', (kind) => {
  const folder = new URL(`recordings/${kind}/`, import.meta.url);
  const read = (name) => readFileSync(new URL(name, folder), 'utf8');

  test.each(readdirSync(folder).filter((name) => name.endsWith('.topo')))('%s', (name) => {
    const recording = JSON.parse(read(name.replace(/topo$/, 'json')));
    const { network, outcome } = run(read(name));
    expect(asRecorded(network, outcome.initial)).toEqual(withoutEmpty(recording.initial));
    expect(asRecorded(network, outcome.final)).toEqual(withoutEmpty(recording.final));
    expect(outcome.convergence).not.toBeNull();
    for (const { label, instances } of network.regions)
      expect(configurationDigest(instances)).toBe(recording.digests[label]);

    const slack = SLACK[recording.convergence?.kind];
    if (!slack) return;
    const took =
      (outcome.transitions.findLast(({ tree, state, previous }) => tree === 0 && state !== previous.state)?.at ?? 0) /
      1e6;
    expect(took).toBeGreaterThanOrEqual(recording.convergence.min - slack[0]);
    expect(took).toBeLessThanOrEqual(recording.convergence.max + slack[1]);
  });
});
