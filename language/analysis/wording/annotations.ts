// The few words that stand beside each switch and each link end. This runs on every keystroke.
import type { Place } from '../../network/diagnostic.js';
import type { Network, Switch } from '../../network/model.js';
import type { Role, State, Target, TreePrefix } from '../../network/scenario.js';
import { isRapid } from '../../network/settings.js';
import type { BridgeState, NetworkState, PortState, Wire } from '../../simulation/record/state.js';
import { groupBy } from '../../base/collections.js';
import { selectTrees, type SelectedTree } from '../tree-filter.js';
import { heldPhrase, roleWord, treeLabel } from './words.js';

export interface Annotation {
  place: Place;
  text: string;
  kind: 'root' | 'switch' | 'forwarding' | 'blocked' | 'changing' | 'down';
  subject: Target;
}

interface Label extends Pick<Annotation, 'text' | 'kind'> {
  /** For where trees differ and there is more to fit on the line. */
  brief?: string;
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
const ALWAYS_FORWARDING: Label = { text: 'forwarding', kind: 'forwarding' };

/** Labels, one a tree, lead from node to node, so each distinct outcome is put into words only once. */
interface FoldNode {
  next: Map<Label | undefined, FoldNode>;
  folded?: Label | null;
}

/** What switches with the same trees share. */
interface Folder {
  shown: SelectedTree[];
  mst: boolean;
  start: FoldNode;
}

export function annotate(network: Network, state: NetworkState, filter?: TreePrefix): Annotation[] {
  const annotations: Annotation[] = [];
  const shared = new Map<number, Folder>();
  const folders = network.switches.map((sw) => {
    const mst = sw.protocol === 'mst';
    const key = mst ? (sw.region ?? -1) : -2;
    let folder = shared.get(key);
    if (!folder) shared.set(key, (folder = { shown: selectTrees(network, state, sw, filter), mst, start: newNode() }));
    return folder;
  });
  const bridgeLabel = bridgeLabeller();
  const labels: (Label | undefined)[] = [];

  network.switches.forEach((sw, index) => {
    const folder = folders[index];
    for (let i = 0; i < folder.shown.length; i++) {
      const { tree } = folder.shown[i];
      const bridge = tree.bridges.get(index);
      labels[i] = bridge && bridgeLabel(sw, bridge, tree.kind === 'mst');
    }
    const label = !state.powered[index] ? OFF : (fold(folder, labels) ?? (sw.protocol === 'none' && UNMANAGED));
    if (!label) return;
    annotations.push({
      place: sw.place,
      text: label.text,
      kind: label.kind,
      subject: { kind: 'switch', switch: index },
    });
  });

  network.links.forEach((link, index) => {
    for (let position = 0; position < link.ends.length; position++) {
      const end = link.ends[position];
      if (end.kind !== 'port') continue;
      const sw = network.switches[end.switch];
      const folder = folders[end.switch];
      const rapid = isRapid(sw.protocol);
      for (let i = 0; i < folder.shown.length; i++) {
        const port = folder.shown[i].tree.bridges.get(end.switch)?.ports[end.port];
        labels[i] = port && portLabel(port, rapid);
      }
      const wire = state.wires[index][position];
      const label = fold(folder, labels) ?? (!wire.carrier ? DOWN : sw.protocol === 'none' && ALWAYS_FORWARDING);
      if (!label) continue;
      annotations.push({
        place: end.place,
        text: wire.sendLoss && wire.carrier ? `${label.text} · ${lossText(wire)}` : label.text,
        kind: label.kind,
        subject: { kind: 'port', switch: end.switch, port: end.port },
      });
    }
  });
  return annotations;
}

function newNode(): FoldNode {
  return { next: new Map() };
}

function fold(folder: Folder, labels: (Label | undefined)[]): Label | null {
  let node = folder.start;
  for (let i = 0; i < folder.shown.length; i++) {
    let next = node.next.get(labels[i]);
    if (!next) node.next.set(labels[i], (next = newNode()));
    node = next;
  }
  if (node.folded === undefined) node.folded = putIntoWords(folder, labels);
  return node.folded;
}

function putIntoWords({ shown, mst }: Folder, labels: (Label | undefined)[]): Label | null {
  const present = shown.flatMap(({ part }, i) => (labels[i] ? [{ label: labels[i], part }] : []));
  if (!present.length) return null;
  const rank = ({ label }: (typeof present)[number]): number =>
    2 * PRECEDENCE.indexOf(label.kind) + Number(label.brief === 'designated');
  const { kind, text } = present.sort((a, b) => rank(a) - rank(b))[0].label;
  const mark = MARKS[kind] ?? '';
  if (present.every(({ label }) => label.text === text)) return { text: mark + text, kind };

  const telling = present.filter(({ label }) => TELLING.includes(label.kind));
  const groups = [...groupBy(telling.length ? telling : present, ({ label }) => label.brief ?? label.text)];
  const complete = !telling.length || telling.length === present.length;
  const texts = groups.map(([brief, group], index) => {
    if (complete && index === groups.length - 1) return index ? `else ${brief}` : brief;
    return `${brief} in ${treeLabel(
      group.map(({ part }) => part),
      mst,
    )}`;
  });
  return {
    text: mark + (texts.length > MOST_GROUPS ? [...texts.slice(0, MOST_GROUPS - 1), '…'] : texts).join(' · '),
    kind,
  };
}

const ROOT: Label = { text: 'root', kind: 'root' };
const INSTANCE_ROOT: Label = { text: 'regional root', kind: 'root' };

/** Gives equal results the same object, as `fold` needs. */
function bridgeLabeller(): (sw: Switch, bridge: BridgeState, instance: boolean) => Label {
  const known = new Map<string, Label>();
  return (sw, bridge, instance) => {
    if (bridge.rootPort === undefined) return instance ? INSTANCE_ROOT : ROOT;
    const via = sw.ports[bridge.rootPort].name;
    const { rootCost, internalCost } = bridge;
    let text = `cost ${rootCost} via ${via}`;
    const regional = bridge.regionalRoot?.switch === bridge.switch;
    if (regional) text = `regional root, ${text}`;
    else if (internalCost) text = `cost ${rootCost ? `${rootCost} + ` : ''}${internalCost} via ${via}`;
    let label = known.get(text);
    if (!label)
      known.set(text, (label = { text, brief: `${regional ? 'regional root, ' : ''}via ${via}`, kind: 'switch' }));
    return label;
  };
}

const PORT_LABELS = new Map<Role | string, Map<State, Label>[]>();

function portLabel(port: PortState, rapid: boolean): Label {
  const { role, state } = port;
  const key = port.held ?? (port.uplinkHold ? 'uplink-hold' : role);
  let forms = PORT_LABELS.get(key);
  if (!forms) PORT_LABELS.set(key, (forms = [new Map(), new Map(), new Map(), new Map()]));
  const form = forms[(rapid ? 1 : 0) + (port.boundary ? 2 : 0)];
  let label = form.get(state);
  if (!label) form.set(state, (label = newPortLabel(port, rapid)));
  return label;
}

function newPortLabel({ role, state, held, uplinkHold, boundary }: PortState, rapid: boolean): Label {
  if (held) return { text: heldPhrase(held), kind: 'blocked' };
  if (role === 'disabled' || state === 'disabled') return DOWN;
  if (uplinkHold) return { text: 'held by UplinkFast', kind: 'changing' };
  const word = state !== 'blocking' ? state : rapid ? 'discarding' : 'blocked';
  const text = `${boundary ? 'boundary, ' : ''}${roleWord(role)}, ${word}`;
  if (state === 'forwarding') return { text, brief: roleWord(role), kind: 'forwarding' };
  return { text, brief: word, kind: role === 'alternate' || role === 'backup' ? 'blocked' : 'changing' };
}

function lossText({ sendLoss }: Wire): string {
  return sendLoss === 1 ? 'its frames are lost' : `${Number((sendLoss * 100).toPrecision(3))}% of its frames are lost`;
}
