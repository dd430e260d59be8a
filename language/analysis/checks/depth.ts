// A network so deep that the root's BPDUs die on the way: of age, or in an MST region of hops.
import type { Diagnostic } from '../../network/diagnostic.js';
import { isRapid } from '../../network/settings.js';
import { formatTime, SECOND } from '../../network/time.js';
import type { BridgeState } from '../../simulation/record/state.js';
import { hopsFrom } from '../connectivity/cables.js';
import { finding, type Design, type Domain } from './design.js';
import { onSwitch } from './edits.js';

export function checkDepth(design: Design): Diagnostic[] {
  const reported = new Set<number>();
  // The best root first: those that rose beyond its reach are only a symptom.
  const domains = design.domains.toSorted((a, b) => a.root.id.priority - b.root.id.priority);
  return domains.flatMap((domain) => {
    for (const bridge of domain.members) {
      const limit = limitReached(design, bridge);
      const beyond = limit && firstBeyond(design, domain, bridge.switch);
      if (!limit || beyond === undefined || reported.has(design.islands.of(beyond))) continue;
      reported.add(design.islands.of(beyond));
      return [tooDeep(design, domain, beyond, limit)];
    }
    return [];
  });
}

/** What stops this switch's BPDUs from lasting on the next one, if anything does. */
function limitReached({ network }: Design, bridge: BridgeState): 'age' | 'hops' | undefined {
  if (bridge.rootPort === undefined) return undefined;
  if (bridge.remainingHops !== undefined && bridge.remainingHops <= 1) return 'hops';
  const left = bridge.timers.maxAge - (bridge.ports[bridge.rootPort]?.messageAge ?? 0) - SECOND;
  // An 802.1D switch keeps a BPDU for what is left of max age, which must last until the next hello.
  return left <= (isRapid(network.switches[bridge.switch].protocol) ? 0 : bridge.timers.hello + SECOND)
    ? 'age'
    : undefined;
}

/** A neighbour that has another root, or cannot hold on to this one. */
function firstBeyond(design: Design, { bridges, root, above }: Domain, sw: number): number | undefined {
  const restless = (other: number): boolean => design.settled.restless.some((port) => port.switch === other);
  return design.neighbours[sw].find((other) => {
    const bridge = bridges.get(other);
    if (!bridge || other === above.get(sw)) return false;
    return bridge.root.switch !== root.switch || restless(other);
  });
}

function tooDeep(design: Design, { root }: Domain, beyond: number, limit: 'age' | 'hops'): Diagnostic {
  const { network } = design;
  const { order, hops } = hopsFrom(design.neighbours, root.switch);
  const depth = hops[order.at(-1)!];
  const source = limit === 'hops' ? (root.regionalRoot ?? root.id).switch : root.switch;
  const { name, maxHops } = network.switches[source];
  const setting = limit === 'hops' ? `max-hops ${maxHops}` : `max age ${formatTime(root.timers.maxAge)}`;
  const wantedHops = Math.max(depth, maxHops) + 2;
  return finding(
    'network-too-deep',
    network.switches[beyond].place,
    `${design.name(beyond)} is too far from the root, ${name}, for ${setting}: each switch on the way ` +
      `${limit === 'hops' ? 'uses up a hop' : "adds 1 s to a BPDU's age"}. From here on switches elect a root of their ` +
      `own, and can loop. Move the root to the middle, shorten the chain or raise ${limit === 'hops' ? 'max-hops' : 'max-age'}.`,
    [
      limit === 'hops' &&
        wantedHops <= 40 && {
          title: `Set max-hops ${wantedHops} for the network`,
          edits: [{ ...onSwitch(source, 'max-hops', `${wantedHops}`), on: { kind: 'network' } }],
        },
    ],
  );
}
