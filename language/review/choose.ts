// From the words of a command line or an API call to the scenarios and things that they mean.
import type { Failure } from '../analysis/runs/outcome.js';
import { failureScenario } from '../analysis/runs/sweep.js';
import { listOf } from '../base/text.js';
import { parseTarget } from '../lowering/names/target.js';
import type { Network } from '../network/model.js';
import { nameKey, nearest, quoteName, quoteText } from '../network/names.js';
import type { Scenario, Target } from '../network/scenario.js';

/** The caller named something that the network does not have. The message is for users. */
export class ChoiceError extends Error {
  override name = 'ChoiceError';
}

export interface ScenarioChoice {
  scenario?: string;
  fail?: readonly string[];
  silence?: readonly string[];
  seed?: number;
}

/** A shell strips quotes, so a name that would need them in a file is also taken bare. */
function findTarget(network: Network, text: string): ReturnType<typeof parseTarget> {
  const exact = [network.switches, network.hosts, network.links.filter(({ named }) => named)].some((things) =>
    things.some(({ name }) => nameKey(name) === nameKey(text)),
  );
  const parsed = parseTarget(network, exact ? quoteName(text) : text);
  if ('target' in parsed) return parsed;
  const colon = text.lastIndexOf(':');
  const port = colon > 0 && parseTarget(network, `${quoteName(text.slice(0, colon))}${text.slice(colon)}`);
  return port && 'target' in port ? port : parsed;
}

export function chooseTarget(network: Network, text: string): Target {
  const found = findTarget(network, text);
  if ('error' in found) throw new ChoiceError(found.error);
  return found.target;
}

/** `L3`, or `L3 from B` for a link that loses only what B sends. */
function silenced(network: Network, text: string): Failure[number] {
  const [, name, sender] = ('error' in findTarget(network, text) && /^(.+) from (.+)$/i.exec(text)) || [];
  if (!name) return { kind: 'silence', target: chooseTarget(network, text) };
  const [target, from] = [chooseTarget(network, name), chooseTarget(network, sender)];
  const ends = target.kind === 'link' ? network.links[target.link].ends : [];
  if (from.kind === 'switch' && ends.some((end) => end.kind === 'port' && end.switch === from.switch))
    return { kind: 'silence', target, from: from.switch };
  throw new ChoiceError(`${quoteText(text)} must be a link, "from", and a switch on that link.`);
}

function titled(network: Network, title: string): Scenario {
  const { scenarios } = network;
  const found =
    scenarios.find((scenario) => scenario.title === title) ??
    scenarios.find((scenario) => nameKey(scenario.title) === nameKey(title));
  if (found) return found;
  const titles = scenarios.map((scenario) => scenario.title);
  const near = nearest(title, titles);
  const hint = near
    ? `Did you mean ${quoteText(near)}?`
    : `The file has ${listOf(titles.map(quoteText), 10) || 'none'}.`;
  throw new ChoiceError(`There is no scenario ${quoteText(title)}. ${hint}`);
}

/** The scenario with that title, or one made of the failures at 0 s, or else all of the file's. */
export function chooseScenarios(network: Network, choice: ScenarioChoice): Scenario[] {
  const { scenario, fail = [], silence = [], seed } = choice;
  const failure: Failure = [
    ...fail.map((text): Failure[number] => {
      const target = chooseTarget(network, text);
      return { kind: target.kind === 'switch' ? 'switch' : 'link', target };
    }),
    ...silence.map((text) => silenced(network, text)),
  ];
  let chosen = network.scenarios;
  if (scenario !== undefined && failure.length) throw new ChoiceError('Choose a scenario or failures, not both.');
  if (scenario !== undefined) chosen = [titled(network, scenario)];
  else if (failure.length) chosen = [failureScenario(network, failure)];
  return seed === undefined ? chosen : chosen.map((each) => ({ ...each, seed }));
}

export function chooseSwitch(network: Network, text: string): number {
  const target = chooseTarget(network, text);
  if (target.kind !== 'switch') throw new ChoiceError(`--switch takes a switch, and ${text} is a ${target.kind}.`);
  return target.switch;
}
