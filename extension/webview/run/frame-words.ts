// A BPDU in a line, and field by field.
import { formatPortId } from '../../../language/analysis/wording/decision-words.js';
import { formatTime } from '../../../language/network/time.js';
import type { TimelineFrame, Timeline } from '../../../language/report/timeline/model.js';
import type { BpduFlags, BpduKind } from '../../../language/simulation/record/run.js';
import type { BridgeId } from '../../../language/simulation/record/state.js';

const KINDS: Record<BpduKind, string> = {
  config: 'a configuration BPDU',
  tcn: 'a topology change notification',
  rst: 'an RST BPDU',
  mst: 'an MST BPDU',
  'rlq-request': 'a root link query',
  'rlq-response': 'a root link query response',
};

function flagWords(flags: BpduFlags, inInstance = false): string[] {
  return [
    flags.proposal && 'proposal',
    flags.agreement && 'agreement',
    flags.topologyChange && 'topology change',
    flags.topologyChangeAck && (inInstance ? 'master' : 'topology change acknowledgement'),
  ].filter((word) => word !== false);
}

function allFlags(flags: BpduFlags, inInstance = false): string {
  const states = [flags.role && `role ${flags.role}`, flags.learning && 'learning', flags.forwarding && 'forwarding'];
  return [...flagWords(flags, inInstance), ...states].filter(Boolean).join(', ') || 'none';
}

export function describeFrame({ graph, bpdus }: Timeline, frame: TimelineFrame): { text: string; cause: string } {
  const bpdu = bpdus[frame.bpdu];
  const name = (id: BridgeId): string => graph.nodes[id.switch].name;
  const text = `${graph.ends[frame.end].name} sends ${KINDS[bpdu.kind]}${frame.lost ? ', which is lost' : ''}`;
  if (bpdu.kind === 'tcn') return { text, cause: '“Something changed: tell the root.”' };
  if (!('vector' in bpdu)) {
    const asks = bpdu.kind === 'rlq-request';
    const says = asks
      ? `Is ${name(bpdu.root)} still the root?`
      : `${name(bpdu.root)} ${bpdu.reachable ? 'is still' : 'is no longer'} the root.`;
    return { text, cause: `“${says}”` };
  }
  const { root, rootCost, bridge, regionalRoot } = bpdu.vector;
  const cost = `${regionalRoot ? 'an external' : 'a'} cost of ${rootCost}`;
  const claim = root.switch === bridge.switch ? 'I am the root.' : `The root is ${name(root)}, at ${cost}.`;
  const flags = flagWords(bpdu.flags);
  return { text, cause: `“${claim}”${flags.length ? ` With ${flags.join(', ')}.` : ''}` };
}

export function fieldsOf({ graph, bpdus, macs }: Timeline, { bpdu: index, pvst }: TimelineFrame): [string, string][] {
  const bpdu = bpdus[index];
  const id = (of: BridgeId): string => `${of.priority} ${macs[of.switch]} (${graph.nodes[of.switch].name})`;
  const fields: [string, string][] = pvst
    ? [['PVST+ VLAN', `${pvst.vlan}, ${pvst.tagged ? 'tagged' : 'untagged'}`]]
    : [];
  if (bpdu.kind === 'tcn') return [...fields, ['Type', 'TCN (0x80), which has no other fields']];
  if (!('vector' in bpdu))
    return [...fields, ['Root ID', id(bpdu.root)], ['Asked by', id(bpdu.asker)], ['Port ID', formatPortId(bpdu.port)]];
  const { flags, vector, timers, mst } = bpdu;
  fields.push(
    ['Flags', allFlags(flags)],
    ['Root ID', id(vector.root)],
    [mst ? 'External root path cost' : 'Root path cost', `${vector.rootCost}`],
  );
  if (vector.regionalRoot)
    fields.push(
      ['Regional root ID', id(vector.regionalRoot)],
      ['Internal root path cost', `${vector.internalCost ?? 0}`],
    );
  fields.push(
    ['Bridge ID', id(vector.bridge)],
    ['Port ID', formatPortId(vector.port)],
    ['Message age', formatTime(bpdu.messageAge)],
    ['Max age', formatTime(timers.maxAge)],
    ['Hello time', formatTime(timers.hello)],
    ['Forward delay', formatTime(timers.forwardDelay)],
  );
  if (!mst) return fields;
  fields.push(
    ['Region', `“${mst.name}”, revision ${mst.revision}`],
    ['Digest', mst.digest],
    ['Remaining hops', `${mst.remainingHops}`],
  );
  for (const { number, flags, vector, remainingHops } of mst.instances) {
    const words = `regional root ${id(vector.root)}; cost ${vector.rootCost}; ${remainingHops} hops left; ${allFlags(flags, true)}`;
    fields.push([`MST ${number}`, words]);
  }
  return fields;
}
