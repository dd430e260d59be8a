// The few words that stand beside each switch and each link end. This runs on every keystroke.
import { ensure, groupBy } from '../../base/collections.js';
import type { Place } from '../../network/diagnostic.js';
import { vlanLabel } from '../../network/labels.js';
import type { Network, Switch } from '../../network/model.js';
import { type Link } from '../../network/model.js';
import { PAIR_NAMES } from '../../network/pairs.js';
import { joinsSwitches } from '../../network/ports.js';
import type { Role, State, Target, TreePrefix } from '../../network/scenario.js';
import { isRapid } from '../../network/settings.js';
import { intersectVlans } from '../../network/vlans.js';
import { type Shut } from '../../protocol/holds.js';
import {
  treesOn,
  type BridgeState,
  type NetworkState,
  type PortState,
  type Tree,
  type Wire,
} from '../../simulation/record/state.js';
import { selectTrees } from '../tree-filter.js';
import { heldPhrase } from './holds.js';
import { briefTreeLabel, roleWord, treeLabel } from './words.js';

export interface Annotation {
  place: Place;
  text: string;
  /** In fewer words. Empty where nothing needs saying, as on a host's port that forwards. */
  short: string;
  kind: 'root' | 'switch' | 'forwarding' | 'blocked' | 'changing' | 'down';
  subject: Target;
}

interface Label extends Pick<Annotation, 'text' | 'kind'> {
  /** For where trees differ and there is more to fit on the line. */
  brief?: string;
  short?: string;
}

/** Where trees differ, the first of these leads and gives its kind to the whole. */
const PRECEDENCE: Annotation['kind'][] = ['root', 'blocked', 'changing', 'switch', 'forwarding', 'down'];
const MARKS: Partial<Record<Annotation['kind'], string>> = { root: '★ ', blocked: '✕ ' };
const MOST_GROUPS = 3;
/** Where some trees have one of these, the others go without saying. */
const TELLING: Annotation['kind'][] = ['root', 'blocked', 'changing'];

const OFF: Label = { text: 'off', kind: 'down' };
const DOWN: Label = { text: 'down', kind: 'down' };
const UNMANAGED: Label = { text: 'no spanning tree', kind: 'switch' };
const KEEPALIVE: Label = { text: 'keepalive', kind: 'switch' };
const ALWAYS_FORWARDING: Label = { text: 'forwarding', kind: 'forwarding' };

/** A switch's or a port's label in one tree. */
interface LabelInTree {
  label: Label;
  part: Tree;
}

export function annotate(network: Network, state: NetworkState, filter?: TreePrefix): Annotation[] {
  const annotations: Annotation[] = [];
  const bridges = selectedBridges(network, state, filter);

  network.switches.forEach((sw, index) => {
    const labels = bridges[index].map(({ bridge, part }) => ({
      label: bridgeLabel(sw, bridge, part.kind === 'mst'),
      part,
    }));
    const label = !state.powered[index]
      ? OFF
      : (fold(labels, sw) ??
        ((sw.protocol === 'none' || (sw.treeless.length > 0 && !treesOn(state, index).length)) && UNMANAGED));
    if (!label) return;
    const notes = notesOn(network, state, index);
    annotations.push({
      place: sw.place,
      text: [label.text, ...notes].join(' · '),
      short: [label.short ?? label.text, ...notes].join(' · '),
      kind: label.kind,
      subject: { kind: 'switch', switch: index },
    });
  });

  network.links.forEach((link, index) => {
    const first = annotations.length;
    for (let position = 0; position < link.ends.length; position++) {
      const end = link.ends[position];
      if (end.kind !== 'port') continue;
      const sw = network.switches[end.switch];
      const rapid = isRapid(sw.protocol);
      const labels: LabelInTree[] = [];
      for (const { bridge, part } of bridges[end.switch]) {
        const port = bridge.ports[end.port];
        if (port) labels.push({ label: endLabel(port, rapid), part });
      }
      const wire = state.wires[index][position];
      const label = fold(labels, sw) ?? labelWithoutTree(sw, end.port, link, wire);
      if (!label) continue;
      const subject: Target = { kind: 'port', switch: end.switch, port: end.port };
      const { automatic, name } = sw.ports[end.port];
      const isDull = label.kind === 'forwarding' && !wire.sendLoss && !joinsSwitches(link);
      if (!wire.members) {
        const { text, short, kind } = withLoss(label, wire);
        // Results call the port by a name that the line does not have.
        const named = automatic ? `${name} ` : '';
        annotations.push({ place: end.place, text: named + text, short: isDull ? '' : named + short, kind, subject });
      }
      for (const { member, side, status, sendLoss } of wire.members ?? []) {
        const { place, mode } = link.channel![member].ends[side];
        const own = !mode
          ? label
          : status === 'bundled'
            ? { ...label, text: `${label.text} (${name})`, short: label.short ?? label.text }
            : idleMember(status);
        annotations.push({ place, ...withLoss(own, { carrier: status === 'bundled', sendLoss }), subject });
      }
    }
    // A list of trees fills the line, so an end that only forwards makes room.
    const ends = annotations.slice(first);
    if (ends.some(({ kind, short }) => kind === 'blocked' && short.includes(' in ')))
      for (const end of ends) if (end.short === 'forwarding') end.short = '';
  });
  return annotations;
}

function notesOn(network: Network, { peers, powered }: NetworkState, index: number): string[] {
  const { chassis, treeless } = network.switches[index];
  const notes = treeless.length && powered[index] ? [`no tree in ${vlanLabel(treeless)}`] : [];
  if (!chassis || !powered[index]) return notes;
  const { kind, switches } = network.pairs[chassis.pair];
  const { role } = peers[chassis.pair][switches.indexOf(index)];
  return [`${PAIR_NAMES[kind]} ${role === 'none' ? 'peer, waiting' : role}`, ...notes];
}

/** By switch, its state in each tree that it runs and that the filter lets through. */
function selectedBridges(
  network: Network,
  state: NetworkState,
  filter?: TreePrefix,
): { bridge: BridgeState; part: Tree }[][] {
  const byRegion = new Map<number | undefined, Map<Tree, Tree>>();
  return network.switches.map((sw, index) => {
    const parts = ensure(
      byRegion,
      sw.protocol === 'mst' ? sw.region : undefined,
      () => new Map<Tree, Tree>(selectTrees(network, state, sw, filter).map(({ tree, part }) => [tree, part])),
    );
    return treesOn(state, index)
      .filter((tree) => parts.has(tree))
      .map((tree) => ({ bridge: tree.bridges.get(index)!, part: parts.get(tree)! }));
  });
}

/** One label for all the trees. */
function fold(present: LabelInTree[], sw: Switch): Label | undefined {
  if (!present.length) return undefined;
  const { kind, text, short = text } = present.sort((a, b) => rank(a.label) - rank(b.label))[0].label;
  const mark = MARKS[kind] ?? '';
  if (present.every(({ label }) => label.text === text)) return { text: mark + text, short: mark + short, kind };

  const telling = present.filter(({ label }) => TELLING.includes(label.kind));
  const groups = [...groupBy(telling.length ? telling : present, ({ label }) => label.brief ?? label.text)];
  const complete = !telling.length || telling.length === present.length;
  const texts = groups.map(([brief, group], index) => {
    if (complete && index === groups.length - 1) return index ? `else ${brief}` : brief;
    return `${brief} in ${treeLabel(
      group.map(({ part }) => part),
      sw.protocol === 'mst',
    )}`;
  });
  const alike = present.filter(({ label }) => (label.short ?? label.text) === short).map(({ part }) => part);
  const where = alike.length < present.length ? ` in ${briefTreeLabel(alike, sw.protocol === 'mst')}` : '';
  return {
    short:
      kind === 'forwarding' && where
        ? 'forwarding'
        : mark + short + (kind === 'blocked' ? where.replace('in VLANs', 'in') : where),
    text: mark + (texts.length > MOST_GROUPS ? [...texts.slice(0, MOST_GROUPS - 1), '…'] : texts).join(' · '),
    kind,
  };
}

function rank({ kind, brief }: Label): number {
  return 2 * PRECEDENCE.indexOf(kind) + Number(brief === 'designated');
}

const ROOT: Label = { text: 'root', kind: 'root' };
const INSTANCE_ROOT: Label = { text: 'regional root', kind: 'root' };

function bridgeLabel(sw: Switch, bridge: BridgeState, instance: boolean): Label {
  if (bridge.rootPort === undefined) return instance ? INSTANCE_ROOT : ROOT;
  const via = `via ${sw.ports[bridge.rootPort].name}`;
  const { rootCost, internalCost } = bridge;
  if (bridge.regionalRoot?.switch === bridge.switch)
    return { text: `regional root, cost ${rootCost} ${via}`, brief: `regional root, ${via}`, kind: 'switch' };
  const cost = internalCost ? `${rootCost ? `${rootCost} + ` : ''}${internalCost}` : rootCost;
  return { text: `cost ${cost} ${via}`, brief: via, kind: 'switch' };
}

/** By role and state, for classic and for rapid switches. A large campus needs 100,000 labels on each keystroke. */
const USUAL_LABELS = [new Map<Role, Map<State, Label>>(), new Map<Role, Map<State, Label>>()];

function endLabel(port: PortState, rapid: boolean): Label {
  if (port.held || port.uplinkHold || port.boundary) return newEndLabel(port, rapid);
  const byState = ensure(USUAL_LABELS[Number(rapid)], port.role, () => new Map());
  return ensure(byState, port.state, () => newEndLabel(port, rapid));
}

function newEndLabel({ role, state, held, uplinkHold, boundary }: PortState, rapid: boolean): Label {
  if (held) return { text: heldPhrase(held), kind: 'blocked' };
  if (role === 'disabled' || state === 'disabled') return DOWN;
  if (uplinkHold) return { text: 'held by UplinkFast', kind: 'changing' };
  const word = state !== 'blocking' ? state : rapid ? 'discarding' : 'blocked';
  const text = `${boundary ? 'boundary, ' : ''}${roleWord(role)}, ${word}`;
  if (state === 'forwarding')
    return { text, brief: roleWord(role), short: role === 'designated' ? state : role, kind: 'forwarding' };
  const isBlocked = role === 'alternate' || role === 'backup';
  return { text, brief: word, short: isBlocked ? 'blocked' : word, kind: isBlocked ? 'blocked' : 'changing' };
}

function labelWithoutTree(sw: Switch, port: number, link: Link, wire: Wire): Label | undefined {
  if (!wire.carrier) return wire.shut ? idleMember(wire.shut) : DOWN;
  if (link.serves === 'keepalive') return KEEPALIVE;
  const unruled = sw.protocol === 'none' || intersectVlans(sw.treeless, sw.ports[port].vlans).length > 0;
  return unruled ? ALWAYS_FORWARDING : undefined;
}

function idleMember(status: Shut | 'down'): Label {
  return status === 'down' ? DOWN : { text: MARKS.blocked + heldPhrase([status]), kind: 'blocked' };
}

function withLoss(
  { text, short = text, kind }: Label,
  { carrier, sendLoss }: Pick<Wire, 'carrier' | 'sendLoss'>,
): Pick<Annotation, 'text' | 'short' | 'kind'> {
  if (!carrier || !sendLoss) return { text, short, kind };
  const share = sendLoss === 1 ? '' : `${Number((sendLoss * 100).toPrecision(3))}% of `;
  return { text: `${text} · ${share}its frames are lost`, short: `${short} · ${share}frames lost`, kind };
}
