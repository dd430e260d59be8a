// The syslog lines of interfaces and channels, and of vPC peers.
import { memberChanges } from '../../analysis/wording/narrate/redundancy.js';
import { longPortName } from '../../network/port-names.js';
import { portOf } from '../../network/ports.js';
import { SECOND, type Time } from '../../network/time.js';
import type { Shut } from '../../protocol/holds.js';
import type { Wire } from '../../simulation/record/state.js';
import type { LogContext, LogEntry } from './entry.js';

const ERROR_CAUSES: Partial<Record<string, string>> = {
  'bpdu-guard': 'bpduguard',
  udld: 'udld',
  'channel-guard': 'channel-misconfig (STP)',
};

type Status = 'up' | 'down' | 'shutdown' | Shut;

interface InterfaceChange {
  at: Time;
  switch: number;
  name: string;
  was: Status;
  now: Status;
  /** Its members' lines tell of faults. */
  isChannel?: boolean;
  /** The far end still sends. */
  hears: boolean;
}

function statusOf({ carrier, shut }: Wire): Status {
  return carrier ? 'up' : (shut ?? 'down');
}

function changesOf({ network, outcome }: LogContext): InterfaceChange[] {
  const shutByHand = (at: Time, fits: (target: (typeof outcome.scenario.events)[0]['target']) => boolean): boolean =>
    outcome.scenario.events.some((event) => event.at === at && event.kind === 'fail' && fits(event.target));
  const latest = [...outcome.initial.wires];
  const ports = outcome.wireChanges.flatMap(({ at, link: index, wires }) => {
    const [before, link] = [latest[index], network.links[index]];
    latest[index] = wires;
    return link.ends.flatMap((end, i): InterfaceChange[] => {
      if (end.kind === 'host') return [];
      const byHand = shutByHand(
        at,
        (target) => target.kind === 'port' && target.switch === end.switch && target.port === end.port,
      );
      const first = wires[i].members?.[0];
      const isChannel = first && link.channel![first.member].ends[first.side].mode !== undefined;
      const hears = before.every((wire, other) => other === i || wire.sendLoss < 1);
      return [
        {
          at,
          switch: end.switch,
          name: portOf(network, end).name,
          was: statusOf(before[i]),
          now: byHand ? 'shutdown' : statusOf(wires[i]),
          isChannel,
          hears,
        },
      ];
    });
  });
  const members = memberChanges(outcome).flatMap(({ at, link: index, end, was, now }): InterfaceChange[] => {
    const link = network.links[index];
    const [owner, { port, mode }] = [link.ends[end], link.channel![now.member].ends[now.side]];
    if (!mode || owner.kind === 'host') return [];
    const byHand = shutByHand(
      at,
      (target) =>
        target.kind === 'link' && target.link === index && target.member === now.member && target.side === now.side,
    );
    const [before, after] = [was, now].map(({ status }): Status => (status === 'bundled' ? 'up' : status));
    return [
      {
        at,
        switch: owner.switch,
        name: port!,
        was: before,
        now: byHand ? 'shutdown' : after,
        hears: was.sendLoss >= 1,
      },
    ];
  });
  return [...members, ...ports].filter(({ was, now }) => was !== now);
}

/** What is logged at once, before the lines about the link. */
function faultLines({ name, was, now, isChannel, hears }: InterfaceChange, recovered: boolean): string[] {
  const lines: (string | false)[] = [];
  if (recovered)
    lines.push(`%PM-4-ERR_RECOVER: Attempting to recover from ${ERROR_CAUSES[was]} err-disable state on ${name}`);
  if (isChannel && (now === 'udld' || now === 'lacp')) return [];
  lines.push(
    now === 'bpdu-guard' &&
      `%SPANTREE-2-BLOCK_BPDUGUARD: Received BPDU on port ${name} with BPDU Guard enabled. Disabling port.`,
    now === 'udld' &&
      `%UDLD-4-UDLD_PORT_DISABLED: UDLD disabled interface ${name}, ${hears ? 'unidirectional link' : 'aggressive mode failure'} detected`,
    now === 'lacp' && `%EC-5-L3DONTBNDL2: ${name} suspended: LACP currently not enabled on the remote port.`,
    now in ERROR_CAUSES &&
      `%PM-4-ERR_DISABLE: ${ERROR_CAUSES[now]} error detected on ${name}, putting ${name} in err-disable state`,
  );
  return lines.filter((line) => line !== false);
}

/** Each with its time after the tree's reaction, which IOS logs first. */
function stateLines({ name, was, now }: InterfaceChange): [seconds: number, text: string][] {
  const port = `Interface ${longPortName(name)}, changed state to`;
  const protocol = (state: string): string => `%LINEPROTO-5-UPDOWN: Line protocol on ${port} ${state}`;
  if (now === 'up')
    return [
      [-1, `%LINK-3-UPDOWN: ${port} up`],
      [1, protocol('up')],
    ];
  if (was !== 'up') return [];
  if (now === 'shutdown')
    return [
      [2, `%LINK-5-CHANGED: ${port} administratively down`],
      [3, protocol('down')],
    ];
  return now === 'lacp'
    ? [[1, protocol('down')]]
    : [
        [1, protocol('down')],
        [2, `%LINK-3-UPDOWN: ${port} down`],
      ];
}

export function linkEntries(context: LogContext): LogEntry[] {
  const { network, outcome } = context;
  const eventTimes = new Set(outcome.scenario.events.map(({ at }) => at));
  const interfaces = changesOf(context).flatMap((change) => {
    const { at, switch: sw, was } = change;
    if (network.switches[sw].protocol === 'none') return [];
    const faults = faultLines(change, was in ERROR_CAUSES && !eventTimes.has(at)).map((text): [number, string] => [
      0,
      text,
    ]);
    return [...faults, ...stateLines(change)].map(([lag, text]) => ({
      at: Math.max(0, at + lag * SECOND),
      switch: sw,
      text,
    }));
  });
  const suspensions = outcome.peerChanges
    .filter(({ at, pair, role, suspended }) => {
      const { kind, peerLink } = network.pairs[pair];
      const wires = outcome.wireChanges.findLast((change) => change.link === peerLink && change.at <= at)?.wires;
      return kind === 'vpc' && role === 'secondary' && suspended && wires?.[0].carrier === false;
    })
    .map(({ at, switch: sw }) => ({
      at,
      switch: sw,
      text: '%VPC-2-VPC_SUSP_ALL_VPC: Peer-link going down, suspending all vPCs on secondary.',
    }));
  return [...suspensions, ...interfaces];
}
