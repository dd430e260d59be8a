import type { Position } from 'vscode-languageserver';
import { targetName } from '../../network/names.js';
import type { Target } from '../../network/scenario.js';
import { brokenFile } from '../jobs/messages.js';
import { holds } from '../ranges.js';
import type { RunChoice } from '../protocol.js';
import type { Revision } from '../documents/revision.js';
import { linkOf, subjectAt } from './subject.js';

/** The file's scenarios, then every link and switch; what is under the cursor comes first. */
export function choices(revision: Revision, position: Position | undefined): RunChoice[] {
  const { network } = revision;
  if (!network) throw brokenFile(revision.diagnostics);
  const subject = position && subjectAt(network, position)?.target;
  const scenarios = network.scenarios.map(({ title, place }, index): RunChoice => ({
    kind: 'scenario',
    label: title,
    detail: revision.results[index]?.summary ?? '',
    underCursor: !!position && holds(place!, position),
    run: { scenario: { title, index }, events: [] },
  }));
  const inScenario = scenarios.some(({ underCursor }) => underCursor);
  const isOnLine = (line: number): boolean => line - 1 === position?.line;
  const link = inScenario
    ? -1
    : subject
      ? linkOf(network, subject)
      : network.links.findIndex(({ place }) => isOnLine(place.line));
  const sw =
    subject?.kind === 'switch'
      ? subject.switch
      : subject
        ? -1
        : network.switches.findIndex(({ place }) => isOnLine(place.line));

  const failure = (kind: RunChoice['kind'], target: Target, detail: string, underCursor: boolean): RunChoice => {
    const name = targetName(network, target);
    const action = kind === 'silence' ? 'silence' : 'fail';
    const label = `${kind === 'silence' ? 'Silence' : 'Fail'} ${name}`;
    return { kind, label, detail, underCursor, run: { events: [{ action, target: name, at: 0 }] } };
  };
  const links = (kind: RunChoice['kind']): RunChoice[] =>
    network.links.flatMap(({ ends, named, down }, index) => {
      const detail = named ? ends.map((end) => targetName(network, end)).join(' -- ') : '';
      return down ? [] : [failure(kind, { kind: 'link', link: index }, detail, index === link)];
    });
  const switches = network.switches.flatMap(({ down }, index) =>
    down ? [] : [failure('switch', { kind: 'switch', switch: index }, 'loses power', !inScenario && index === sw)],
  );
  const all = [...scenarios, ...links('link'), ...switches, ...links('silence')];
  return [...all.filter(({ underCursor }) => underCursor), ...all.filter(({ underCursor }) => !underCursor)];
}
