// A run as its switches would log it under IOS, with `spanning-tree logging` and `debug spanning-tree events` on.
import type { Outcome } from '../../analysis/runs/outcome.js';
import { switchAt } from '../../analysis/wording/narrate/event.js';
import { groupBy } from '../../base/collections.js';
import { styled, type Line } from '../../base/lines.js';
import type { Network } from '../../network/model.js';
import { MILLISECOND, SECOND, type Time } from '../../network/time.js';
import { COMMON_VLAN } from '../../network/tree-keys.js';
import { membersOf } from '../../simulation/engine/tree-plan.js';
import { isSelected, type Selection } from '../selection.js';
import { treeName } from '../show/context.js';
import { uptime } from '../show/detail.js';
import { debugEntries } from './debug.js';
import { idsIn, type LogContext } from './entry.js';
import { guardEntries } from './guards.js';
import { linkEntries } from './links.js';

const DAY: Time = 86_400 * SECOND;

/** The scenario's clock, as a switch that has never been given the time shows it. */
function stamp(time: Time): string {
  const milliseconds = String(Math.floor((time % SECOND) / MILLISECOND)).padStart(3, '0');
  return `*Mar ${String(1 + Math.floor(time / DAY)).padStart(2)} ${uptime(time % DAY)}.${milliseconds}`;
}

export function* logLines(network: Network, outcome: Outcome, selection: Selection): Generator<Line> {
  const members = outcome.initial.trees.map(membersOf);
  const context: LogContext = {
    network,
    outcome,
    treesOf({ at, switch: index, tree }) {
      const sw = switchAt(network, outcome.scenario, index, at);
      return members[tree]
        .filter((key) => isSelected(network, selection, index, key))
        .map((key) => {
          const logged =
            key.kind === 'cst' && sw.protocol !== 'mst' ? ({ kind: 'vlan', number: COMMON_VLAN } as const) : key;
          return {
            sw,
            key,
            name: treeName(sw, logged),
            number: logged.number,
            idOf: idsIn({ network, outcome }, tree, key),
          };
        });
    },
  };
  const isOff = ({ at, switch: sw }: { at: Time; switch: number }): boolean =>
    !(
      outcome.powerChanges.findLast((change) => change.switch === sw && change.at <= at)?.on ??
      outcome.initial.powered[sw]
    );
  const entries = [...guardEntries(context), ...debugEntries(context), ...linkEntries(context)].filter(
    (entry) => !isOff(entry),
  );
  const bySwitch = groupBy(
    entries.sort((a, b) => a.at - b.at),
    (entry) => entry.switch,
  );
  yield [styled('bold', outcome.scenario.title)];
  for (const index of selection.switches ?? network.switches.keys()) {
    const own = bySwitch.get(index) ?? [];
    if (!own.length && !selection.switches) continue;
    yield* ['', [styled('cyan', `${network.switches[index].name}#show logging`)]];
    for (const { at, text } of own) yield `${stamp(at)}: ${text}`;
  }
}
