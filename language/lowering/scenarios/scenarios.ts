import type { Place } from '../../network/diagnostic.js';
import { MAX_EVENTS, MAX_PINGS, MAX_SET_WORK, MIN_PING_INTERVAL } from '../../network/limits.js';
import { nameKey } from '../../network/names.js';
import type { Ping, Scenario } from '../../network/scenario.js';
import { SECOND } from '../../network/time.js';
import type * as ast from '../../syntax/generated/ast.js';
import { pastLimit, replaceWith, shown } from '../../syntax/messages.js';
import { placeOf, placeOfPart, spanning } from '../../syntax/text/places.js';
import { readChoice, readInteger, writeTime } from '../../syntax/vocabulary/values.js';
import { accept } from '../settings/blocks.js';
import type { Effects } from '../checks/effects.js';
import { EventChecker, readEvent, type EventDraft } from './events.js';
import { readExpectation, readPair } from './expectations.js';
import { clockTime, type ScenarioContext } from './context.js';
import { ScenarioState, targetKey } from './state.js';

const SEEDS = { min: 0, max: 2 ** 32 - 1 };

export function readScenarios(nodes: readonly ast.Scenario[], context: ScenarioContext, effects: Effects): Scenario[] {
  const { report } = context;
  const titles = new Map<string, Place>();
  let work = 0;
  return nodes.map((node) => {
    const place = placeOfPart(node, 'title');
    const earlier = titles.get(nameKey(node.title));
    if (earlier)
      report.error(
        'duplicate-name',
        `There is already a scenario ${shown(node.title)}, on line ${earlier.line}. Give each its own title.`,
        place,
      );
    else titles.set(nameKey(node.title), place);
    if (!node.title.trim()) report.error('bad-value', 'A title cannot be empty.', place);

    const { scenario, events } = readScenario(node, context);
    const state = new ScenarioState(context.network, context.drafts, effects);
    const checker = new EventChecker(context, state);
    for (const draft of events.sort((a, b) => a.event.at - b.event.at)) {
      if (report.failed) break;
      scenario.events.push(checker.check(draft));
      if (work + state.work > MAX_SET_WORK)
        report.add(
          pastLimit('The set events of a file', MAX_SET_WORK, 'changed switches and ports', draft.event.place),
        );
    }
    work += state.work;
    checkUntil(scenario, context);
    return scenario;
  });
}

function readScenario(node: ast.Scenario, context: ScenarioContext): { scenario: Scenario; events: EventDraft[] } {
  const { report } = context;
  const scenario: Scenario = {
    title: node.title,
    place: placeOf(node),
    cold: false,
    events: [],
    pings: [],
    expectations: [],
  };
  const events: EventDraft[] = [];
  const options = new Map<string, Place>();
  const pings = new Map<string, Ping>();
  for (const item of node.block.items) {
    const step = item.$type === 'Timed' ? item.step : item;
    const at = item.$type === 'Timed' ? (clockTime(item, 'time', report) ?? 0) : undefined;
    if (item.$type === 'Timed') checkTimeIsFirst(item, context);
    if (step.$type === 'RunOption') readOption(step, scenario, options, context);
    else if (step.$type === 'Ping') readPing(step, pings, context);
    else if (step.$type === 'Expect') {
      const expectation = readExpectation(step, context, at);
      if (expectation) scenario.expectations.push(expectation);
    } else {
      const draft = readEvent(step, at ?? 0, context);
      if (draft && events.push(draft) > MAX_EVENTS) {
        report.add(pastLimit('A scenario', MAX_EVENTS, 'events', draft.event.place));
        break;
      }
    }
  }
  for (const expectation of scenario.expectations) {
    if (expectation.kind !== 'ping-outage' || pings.has(pairKey(expectation))) continue;
    pings.set(pairKey(expectation), {
      from: expectation.from,
      to: expectation.to,
      every: SECOND,
      place: expectation.place,
    });
  }
  scenario.pings = [...pings.values()];
  if (pings.size > MAX_PINGS) report.add(pastLimit('A scenario', MAX_PINGS, 'pings', scenario.pings[MAX_PINGS].place!));
  return { scenario, events };
}

/** Line breaks mean nothing, so in `fail L1 at 10s` the time goes to whatever is on the next line. */
function checkTimeIsFirst(node: ast.Timed, { report }: ScenarioContext): void {
  const previous = node.$container.items[node.$containerIndex! - 1];
  if (previous?.$type !== 'Event' && previous?.$type !== 'Expect') return;
  const time = spanning(placeOf(node), placeOfPart(node, 'time'));
  if (placeOf(previous).endLine < time.line || placeOf(node.step).line === time.endLine) return;
  const whole = spanning(placeOf(previous), time);
  const fixes = replaceWith(whole, `${report.lines.slice(time)} ${report.lines.slice(placeOf(previous))}`);
  report.warning(
    'syntax',
    'A time comes before its event, so this one is taken for the next line. Write: at 10s fail L1.',
    time,
    fixes,
  );
}

function pairKey({ from, to }: Pick<Ping, 'from' | 'to'>): string {
  return `${targetKey(from)} ${targetKey(to)}`;
}

function readPing(node: ast.Ping, pings: Map<string, Ping>, context: ScenarioContext): void {
  const pair = readPair(node, context);
  const every = node.every === undefined ? SECOND : clockTime(node, 'every', context.report, MIN_PING_INTERVAL);
  if (!pair || every === undefined) return;
  const place = placeOf(node);
  warnRepeated('This ping', pings.get(pairKey(pair))?.place, place, context);
  pings.set(pairKey(pair), { ...pair, every, place });
}

function readOption(
  node: ast.RunOption,
  scenario: Scenario,
  options: Map<string, Place>,
  context: ScenarioContext,
): void {
  const { report } = context;
  const word = node.key.toLowerCase();
  warnRepeated(word, options.get(word), placeOf(node), context);
  options.set(word, placeOf(node));
  if (word === 'until') scenario.until = clockTime(node, 'value', report);
  else if (word === 'seed') scenario.seed = accept(readInteger(node.value, 'The seed', SEEDS), node, 'value', report);
  else scenario.cold = accept(readChoice(node.value, 'start', ['cold']), node, 'value', report) !== undefined;
}

function warnRepeated(what: string, earlier: Place | undefined, later: Place, { report }: ScenarioContext): void {
  if (!earlier) return;
  const message = `${what} is given again on line ${later.line}, and the later one wins.`;
  report.warning('duplicate-setting', message, earlier, report.removal(earlier, 'Remove the earlier one'));
}

function checkUntil({ until, events, expectations }: Scenario, { report }: ScenarioContext): void {
  if (until === undefined) return;
  const ended = `the run ends at ${writeTime(until)}. Move it earlier, or raise "until".`;
  for (const { at, place } of events)
    if (at > until) report.warning('cannot-apply', `This never happens: ${ended}`, place!);
  for (const { at = 0, place } of expectations)
    if (at > until) report.error('bad-expectation', `This is never checked: ${ended}`, place);
}
