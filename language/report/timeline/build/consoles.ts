// What a switch's console prints at a moment of a run.
import { runScenario, settle } from '../../../analysis/runs/scenario.js';
import { render } from '../../../base/lines.js';
import type { Network } from '../../../network/model.js';
import type { Scenario } from '../../../network/scenario.js';
import type { Time } from '../../../network/time.js';
import { vlanSet } from '../../../network/vlans.js';
import { networkAt } from '../../network-at.js';
import { showLines } from '../../show/index.js';
import { BEFORE, type Consoles, type Timeline, type ViewEntry } from '../model.js';
import { Interner } from '../track.js';

/** An offline page has the consoles while moments times views times switches is at most this. */
const MOST_CONSOLES = 3_000;
const MOST_SWITCHES = 40;

export type ConsoleView = Pick<ViewEntry, 'filter' | 'vlan'>;

/** A run's record lacks costs and timers, so the scenario is run again up to the moment. */
export function consoleAt(network: Network, whole: Scenario, at: Time): (sw: number, view: ConsoleView) => string {
  const scenario = { ...whole, until: Math.max(0, at), pings: [], expectations: [] };
  const moment =
    at < 0 && !whole.cold
      ? { network, state: settle(network).state }
      : { network: networkAt(network, scenario, at), state: runScenario(network, scenario).final };
  return (sw, { filter, vlan }) => {
    const isInstance = filter.instance !== undefined && moment.network.switches[sw].protocol === 'mst';
    const selection = { switches: [sw], ...(isInstance ? filter : { vlans: vlanSet([vlan]) }) };
    return Array.from(showLines(moment, 'tree', selection), (line) => render(line).trimEnd()).join('\n');
  };
}

export function consolesOf(
  network: Network,
  scenario: Scenario,
  { events, views, trees }: Timeline,
): Consoles | undefined {
  const changes = events.filter(({ kind }) => kind !== 'frame').map(({ at }) => at);
  const flags = trees.flatMap(({ topologyChanges }) => topologyChanges.flatMap(({ from, to }) => [from, to]));
  const roots = trees.flatMap((tree) => tree.roots.map(({ at }) => at));
  const at = [...new Set([...changes, ...flags, ...roots])].filter((time) => time >= 0).sort((a, b) => a - b);
  const { length } = network.switches;
  if (length > MOST_SWITCHES || (at.length + 1) * views.length * length > MOST_CONSOLES) return undefined;
  const texts = new Interner<string>();
  const shown = [BEFORE, ...at].map((time) => {
    const print = consoleAt(network, scenario, time);
    return views.map((view) => network.switches.map((_, sw) => texts.indexOf(print(sw, view))));
  });
  return { at, texts: texts.values, shown };
}
