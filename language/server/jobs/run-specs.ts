// From a RunSpec to a Scenario, and to the text that saves it.
import { TextDocument } from 'vscode-languageserver-textdocument';
import { describeEvent } from '../../analysis/wording/narrate/index.js';
import { listOf } from '../../base/text.js';
import { parseTarget } from '../../lowering/names/target.js';
import type { Network } from '../../network/model.js';
import { quoteText, targetName } from '../../network/names.js';
import type { Scenario, ScenarioEvent } from '../../network/scenario.js';
import { writeTime } from '../../syntax/vocabulary/values.js';
import { JobError } from './messages.js';
import { toRange } from '../ranges.js';
import type { AddedEvent, RunSpec, ScenarioRef } from '../protocol.js';

export function findScenario({ scenarios }: Network, { title, index }: ScenarioRef): number {
  const found = scenarios[index]?.title === title ? index : scenarios.findIndex((other) => other.title === title);
  if (found >= 0) return found;
  if (index < scenarios.length) return index;
  throw new JobError(`The scenario "${title}" is no longer in the file.`);
}

export function scenarioOf(network: Network, run: RunSpec): Scenario {
  const base = run.scenario && network.scenarios[findScenario(network, run.scenario)];
  if (base && !run.events.length) return base;
  const added = run.events.map((event) => eventOf(network, event));
  const story = added.map((event) => describeEvent(network, event));
  return {
    cold: false,
    pings: [],
    ...base,
    title: listOf([...(base ? [base.title] : []), ...story]) || 'The settled network',
    place: undefined,
    events: [...(base?.events ?? []), ...added].sort((a, b) => a.at - b.at),
    // The scenario's expectations need not hold once events are added.
    expectations: [],
  };
}

function eventOf(network: Network, { action, target, at }: AddedEvent): ScenarioEvent {
  const parsed = parseTarget(network, target);
  if ('error' in parsed) throw new JobError(parsed.error);
  return { kind: action, target: parsed.target, at };
}

/** The run as a `scenario` statement with a title of its own. What the file already says is copied from `text`. */
export function printScenario(
  text: string,
  network: Network,
  run: RunSpec,
): { statement: string; scenario: ScenarioRef } {
  const { title, cold, seed, until, pings, events } = scenarioOf(network, run);
  const taken = new Set(network.scenarios.map((other) => other.title.toLowerCase()));
  let free = title;
  for (let n = 2; taken.has(free.toLowerCase()); n++) free = `${title} (${n})`;
  const source = TextDocument.create('', '', 0, text);
  const lines = [
    ...(cold ? ['start cold'] : []),
    ...(seed === undefined ? [] : [`seed ${seed}`]),
    ...(until === undefined ? [] : [`until ${writeTime(until)}`]),
    ...pings.flatMap(({ place }) => (place ? [source.getText(toRange(place))] : [])),
    ...events.map(({ place, at, kind, target }) =>
      place ? source.getText(toRange(place)) : `at ${writeTime(at)} ${kind} ${targetName(network, target)}`,
    ),
  ];
  const statement = [`scenario ${quoteText(free)} {`, ...lines.map((line) => `  ${line}`), '}'].join('\n');
  return { statement, scenario: { title: free, index: network.scenarios.length } };
}
