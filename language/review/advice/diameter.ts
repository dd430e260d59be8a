// Shorter timers are safe only if they also cover the tree that a failure leaves.
import { Design } from '../../analysis/checks/design.js';
import { diameterOf } from '../../analysis/checks/timers.js';
import type { Failure } from '../../analysis/runs/outcome.js';
import { runScenario } from '../../analysis/runs/scenario.js';
import { failureScenario } from '../../analysis/runs/sweep.js';
import { accessSwitches } from '../../analysis/shape.js';
import { groupBy } from '../../base/collections.js';
import { treesOn } from '../../simulation/record/state.js';

/** Cisco's default timers are those of this diameter. */
export const DEFAULT_DIAMETER = 7;

/** The most switches across, now or after any one link or switch fails. Counting stops at the default diameter. */
export function widestAfterFailure(design: Design): number {
  const { network, settled } = design;
  const widest = ({ domains }: Design): number =>
    domains.reduce((most, domain) => Math.max(most, diameterOf(domain)), 2);
  let diameter = widest(design);
  for (const failure of reshaping(design)) {
    if (diameter >= DEFAULT_DIAMETER) break;
    const state = runScenario(network, failureScenario(network, failure)).final;
    diameter = Math.max(diameter, widest(new Design(network, { ...settled, state })));
  }
  return diameter;
}

/** The failures that can lengthen a tree: of switches with others below, and of root ports' links. */
function reshaping(design: Design): Failure[] {
  const { network, state, domains } = design;
  // Access switches with equal offers from the same neighbours move alike, so one speaks for all.
  const offers = (sw: number): string =>
    JSON.stringify(
      treesOn(state, sw).map(({ id, bridges }) => [
        id,
        bridges
          .get(sw)!
          .ports.flatMap((port) => (port?.heardFrom ? [port.heardFrom.switch, port.cost, port.role] : [])),
      ]),
    );
  const twins = new Set(
    [...groupBy(accessSwitches(network, state), offers).values()].flatMap((group) => group.slice(1)),
  );
  const [switches, links] = [new Set<number>(), new Set<number>()];
  for (const { members, above } of domains) {
    for (const { switch: sw, rootPort } of members) {
      if (rootPort === undefined || twins.has(sw) || !above.has(sw)) continue;
      switches.add(above.get(sw)!);
      links.add(design.port({ switch: sw, port: rootPort }).link!);
    }
  }
  return [
    ...[...switches].map((sw): Failure => [{ kind: 'switch', target: { kind: 'switch', switch: sw } }]),
    ...[...links].map((link): Failure => [{ kind: 'link', target: { kind: 'link', link } }]),
  ];
}
