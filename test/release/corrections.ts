// Results that release 0.1.0 had wrong, which the promise does not cover, and what they are now.
import { expect } from 'vitest';

/** It did not know that Rapid-PVST+ syncs on a new root port. That costs a handshake, and shortens a count to infinity. */
function afterSync(run) {
  const rootDies = { convergence: 1.301, outage: 1.297 };
  if (run.scenario === 'A core switch loses power') return { ...rootDies, end: 20.001, transitions: expect.any(Array) };
  const target = run.targets?.join();
  if (target === 'Core1') return rootDies;
  if (target === 'Core2') return { convergence: 2.301, outage: 1.397 };
  if (!/^(North|South)\d:Te1.*--Core/.test(target)) return {};
  const noticed = run.kind === 'silence' ? 5.001 : 0;
  const handshake = run.convergence > noticed ? 0.001 : 0;
  return { convergence: expect.closeTo(noticed + 0.002, 6), outage: expect.closeTo(run.outage + handshake, 6) };
}

/** It let a boundary port's instances forward on a stale agreement. */
function withoutStaleAgreement({ kind, targets }) {
  return targets?.join() === 'East1:Gi0/1--East2:Gi0/1' ? { outage: kind === 'link' ? 4.002 : 9.003 } : {};
}

/** It called a switch that was never cabled "isolated" by every failure; it is a part of its own. */
function neverCabled(call: string, run) {
  const never = call.startsWith('sweep') ? 'Rogue' : run.scenario === 'Two hosts are plugged in' && 'DeskSwitch';
  return { isolated: run.isolated.filter((name) => name !== never) };
}

export function corrected(call: string, files) {
  return files.map((result) => {
    const correct = (run) => ({
      ...run,
      ...neverCabled(call, run),
      ...(result.file === 'examples/campus.topo' && afterSync(run)),
      ...(result.file === 'examples/mst-two-regions.topo' && withoutStaleAgreement(run)),
    });
    const lists = ['runs', 'failures'].filter((field) => Array.isArray(result[field]));
    return { ...result, ...Object.fromEntries(lists.map((field) => [field, result[field].map(correct)])) };
  });
}
