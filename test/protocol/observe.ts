import { toSeconds } from '../../language/network/time.js';
import { run } from '../support/topo.js';

/** In seconds, to a tenth, which hides the links' delays. */
const seconds = (time: number) => Number(toSeconds(time).toFixed(1)) + 0;

/** `run`, with the frames traced and with short lines of text for what happened. Ports are named as in `A:p1`. */
export function observe(text: string) {
  const result = run(text, { trace: true });
  const { network, outcome } = result;
  const labelOf = ({ switch: sw, port }) => `${network.switches[sw].name}:${network.switches[sw].ports[port].name}`;
  const frames = (label: string) => outcome.trace!.frames.filter(({ from }) => labelOf(from) === label);
  return {
    ...result,
    frames,
    /** Its state at the end of the run. */
    port(label: string, tree = 0) {
      const { switch: sw, ports } = result.bridge(label.split(':')[0], tree);
      return ports.find((_, port) => labelOf({ switch: sw, port }) === label)!;
    },
    /** `0 uplinkfast` or `18 max-age since -1`, for each change of the port: its rule, else its trigger. */
    causes: (label: string, tree = 0) =>
      outcome.transitions
        .filter((change) => change.tree === tree && labelOf(change) === label)
        .map(({ at, cause: { rule, trigger } }) => {
          const timer = trigger.kind === 'timer' ? `${trigger.timer} since ${seconds(trigger.since)}` : [];
          return [seconds(at), rule ?? [], timer].flat().join(' ');
        }),
    /** When the port sent a BPDU of this kind, or with this flag set, or any BPDU. */
    sent: (label: string, what?: string) =>
      frames(label)
        .filter(({ bpdu }) => !what || bpdu.kind === what || ('flags' in bpdu && bpdu.flags[what]))
        .map(({ at }) => seconds(at)),
    /** `A 0-35`, for each spell of topology change on a switch. */
    topologyChanges: (tree = 0) =>
      outcome.topologyChanges
        .filter((change) => change.tree === tree)
        .map(({ switch: sw, from, to }) => `${network.switches[sw].name} ${seconds(from)}-${seconds(to)}`),
    /** The ports whose addresses were flushed, in order of name. */
    flushed: (tree = 0) => [...new Set(outcome.flushes.filter((flush) => flush.tree === tree).map(labelOf))].sort(),
  };
}
