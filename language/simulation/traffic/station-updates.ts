// UplinkFast's dummy multicasts: one for each address behind the switch, so that the others learn the new way to it.
import type { Network } from '../../network/model.js';
import { MILLISECOND, type Time } from '../../network/time.js';
import type { Playback } from '../record/playback.js';
import type { Traffic, Transition } from '../record/run.js';
import type { Clock, Forwarder } from './forwarder.js';
import { type DataFrame } from './forwarder.js';
import type { MacTables } from './mac-tables.js';
import type { Address } from './stations.js';

const BURST_INTERVAL: Time = 100 * MILLISECOND;
const BURSTS_A_SECOND = 10;

export function isSwitchover({ state, cause }: Transition): boolean {
  return state === 'forwarding' && (cause.rule === 'uplinkfast' || cause.rule === 'uplinkfast-swap');
}

export class StationUpdates {
  private readonly bursts = new Map<string, Traffic['stationUpdates'][number]>();

  /** Outside a capture, frames are sent only for the addresses in `followed`, with their VLANs; the rest are counted and take their time. */
  constructor(
    private readonly network: Network,
    private readonly playback: Playback,
    private readonly tables: MacTables,
    private readonly forwarder: Forwarder,
    private readonly clock: Clock,
    private readonly followed: ReadonlyMap<Address, Set<number>>,
  ) {}

  follow(transitions: Transition[]): void {
    const sent = new Map<number, number>();
    for (const uplink of transitions.filter(isSwitchover)) {
      const { switch: sw, tree, port } = uplink;
      const rate = this.playback.switches[sw].uplinkFastRate;
      if (!rate) continue;
      const former = transitions.find(
        (other) => other.switch === sw && other.tree === tree && other.previous.role === 'root',
      )?.port;
      const behind = this.tables
        .entries(sw, this.clock.now)
        .filter((entry) => entry.port !== port && entry.port !== former);
      const own = this.network.hosts.length + sw;
      const addresses = [...behind, ...[...(this.followed.get(own) ?? [])].map((vlan) => ({ vlan, address: own }))];
      for (const { vlan, address } of addresses) {
        if (this.playback.treeOf(sw, vlan) !== tree) continue;
        const first = sent.get(sw) ?? 0;
        const count = this.network.hosts[address]?.stations ?? 1;
        sent.set(sw, first + count);
        // A host that stands for many is reached again only when the last of them is.
        for (let number = 0; number < count; number++) {
          const delay = Math.floor(((first + number) * BURSTS_A_SECOND) / rate) * BURST_INTERVAL;
          this.count(sw, port, this.clock.now + delay);
          const inert = number < count - 1 || !this.followed.has(address);
          if (inert && !this.forwarder.captured) continue;
          const frame: DataFrame = {
            source: address,
            entered: new Set(),
            content: { kind: 'station-update', number },
            inert,
          };
          this.clock.after(
            delay,
            () => (!inert || this.forwarder.captured) && this.forwarder.sendOut(sw, port, vlan, frame),
          );
        }
      }
    }
  }

  private count(sw: number, port: number, at: Time): void {
    const key = `${at} ${sw} ${port}`;
    const burst = this.bursts.get(key);
    if (burst) burst.count++;
    else this.bursts.set(key, { at, switch: sw, port, count: 1 });
  }

  until(end: Time): Traffic['stationUpdates'] {
    return [...this.bursts.values()]
      .filter(({ at }) => at <= end)
      .sort((a, b) => a.at - b.at || a.switch - b.switch || a.port - b.port);
  }
}
