// The edit that gives a file one of the mechanisms that Compare tries.
import { onSwitch } from '../../analysis/checks/edits.js';
import { type Comparison, variantOf } from '../../analysis/runs/compare.js';
import { runScenario } from '../../analysis/runs/scenario.js';
import { longerOutage } from '../../analysis/wording/outages.js';
import { groupBy } from '../../base/collections.js';
import { compile } from '../../lowering/compile.js';
import type { Fix } from '../../network/diagnostic.js';
import type { Network, Switch } from '../../network/model.js';
import type { Scenario } from '../../network/scenario.js';
import { applyEdits } from '../../syntax/editing/edit.js';
import { onAll, type Preview } from './proposals.js';

/** Null takes the setting away. */
const SETTINGS: Record<string, (sw: Switch) => string | null> = {
  protocol: (sw) => sw.protocol,
  costs: (sw) => sw.costs,
  backbonefast: (sw) => (sw.backboneFast ? '' : null),
  uplinkfast: (sw) => (sw.uplinkFast ? '' : null),
};

/** Missing unless the edited file, run again, has that row's outage. */
export function editsFor(
  text: string,
  network: Network,
  row: Comparison,
  scenarioIn: (edited: Network) => Scenario,
): Fix['edits'] | undefined {
  const goal = variantOf(network, row.id).network.switches;
  const managed = [...goal.keys()].filter((sw) => goal[sw].protocol !== 'none');
  const edits: Fix['edits'] = [];
  const preview: Preview = (more) => compile(applyEdits(text, network, [...edits, ...more])).network;
  let now: Network | undefined = network;
  for (const [setting, valueOf] of Object.entries(SETTINGS)) {
    const [before, count]: [Network, number] = [now, edits.length];
    for (const [value, switches] of groupBy(managed, (sw) => valueOf(goal[sw]))) {
      const holds = (sw: Switch): boolean => valueOf(sw) === value;
      const wrong = switches.filter((sw) => !holds(before.switches[sw]));
      if (value !== null) edits.push(...onAll(before, preview, switches, [setting, value], holds));
      else if (wrong.length)
        edits.push({ on: { kind: 'network' }, setting, value }, ...wrong.map((sw) => onSwitch(sw, setting, null)));
    }
    if (edits.length > count) now = preview([]);
    if (!now) return undefined;
  }
  const outcome = runScenario(now, { ...scenarioIn(now), pings: [], expectations: [] });
  return edits.length && longerOutage(outcome) === longerOutage(row) && !outcome.loops.length ? edits : undefined;
}
