// Every switch's filtering database. An entry is not removed when it ages or is flushed, but found out when it is read.
import { ensure } from '../../base/collections.js';
import { portKey } from '../../network/ports.js';
import type { Time } from '../../network/time.js';
import type { Playback, Step } from '../record/playback.js';
import type { MacChange, Run, TopologyChange } from '../record/run.js';
import type { Address } from './stations.js';

export interface LearntAddress {
  vlan: number;
  address: Address;
  port: number;
  seenAt: Time;
}

export type AddressChange = Omit<MacChange, 'station'> & { address: Address };

const TREES = 8192;

export class MacTables {
  private readonly tables = new Map<number, Map<number, LearntAddress>>();
  /** By port and tree. */
  private readonly flushedAt = new Map<number, Time>();
  /** By switch and tree. */
  private readonly shortAgeing = new Map<number, TopologyChange[]>();
  private nextFlush = 0;
  /** With `keepHistory`: each move so far, and every flush by port and tree. */
  private history?: { changes: AddressChange[]; flushes: Map<number, Time[]> };

  constructor(
    private readonly playback: Playback,
    private readonly run: Pick<Run, 'topologyChanges' | 'flushes'>,
  ) {
    for (const change of run.topologyChanges) {
      if (change.ageing === undefined) continue;
      ensure(this.shortAgeing, change.switch * TREES + change.tree, () => []).push(change);
    }
  }

  /** A port that stops learning forgets what it had learnt, and a switch without power forgets all. */
  follow({ at, transitions, links, switches }: Step): void {
    for (const { tree, switch: sw, port, state } of transitions)
      if (state !== 'learning' && state !== 'forwarding') this.flush(sw, port, tree, at);
    for (const sw of switches) {
      if (this.playback.isPowered(sw)) continue;
      for (const entry of this.history ? (this.tables.get(sw)?.values() ?? []) : []) this.noteEnd(sw, entry, at, at);
      this.tables.delete(sw);
    }
    for (const link of links) {
      this.playback.links[link].ends.forEach((end, index) => {
        const unmanaged = end.kind === 'port' && this.playback.switches[end.switch].protocol === 'none';
        if (unmanaged && !this.playback.wiresOf(link)[index].carrier) this.flush(end.switch, end.port, undefined, at);
      });
    }
  }

  private flush(sw: number, port: number, tree: number | undefined, at: Time): void {
    const key = flushKey(sw, port, tree);
    this.flushedAt.set(key, Math.max(at, this.flushedAt.get(key) ?? at));
    if (this.history) ensure(this.history.flushes, key, () => []).push(at);
  }

  keepHistory(): void {
    this.history = { changes: [], flushes: new Map() };
  }

  /** In order of time. */
  changesUntil(end: Time): AddressChange[] {
    for (const [sw, table] of this.tables) for (const entry of table.values()) this.noteEnd(sw, entry, end);
    return this.history!.changes.filter(({ at }) => at <= end).sort((a, b) => a.at - b.at);
  }

  /** If the entry has gone by now, or is `wiped`, this notes when it went. */
  private noteEnd(sw: number, entry: LearntAddress, now: Time, wiped = Infinity): boolean {
    if (this.isAlive(sw, entry, now) && wiped > now) return false;
    const { vlan, address, port, seenAt } = entry;
    const tree = this.playback.treeOf(sw, vlan);
    const aged = (this.shortAgeing.get(sw * TREES + (tree ?? NaN)) ?? [])
      .filter(({ to, ageing }) => to - seenAt >= ageing!)
      .map(({ from, ageing }) => Math.max(from, seenAt + ageing!));
    const flushed = this.history!.flushes.get(flushKey(sw, port, tree))?.filter((at) => at > seenAt) ?? [];
    const at = [...aged, ...flushed].reduce(
      (a, b) => Math.min(a, b),
      Math.min(now, seenAt + this.playback.switches[sw].ageing),
    );
    this.history!.changes.push({ at, switch: sw, vlan, address, port: undefined });
    return true;
  }

  learn(sw: number, vlan: number, address: Address, port: number, now: Time): void {
    const table = ensure(this.tables, sw, () => new Map<number, LearntAddress>());
    const old = table.get(address * 4096 + vlan);
    if (this.history && (!old || this.noteEnd(sw, old, now) || old.port !== port))
      this.history.changes.push({ at: now, switch: sw, vlan, address, port });
    table.set(address * 4096 + vlan, { vlan, address, port, seenAt: now });
  }

  has(sw: number, vlan: number, address: Address): boolean {
    return this.tables.get(sw)?.has(address * 4096 + vlan) ?? false;
  }

  lookUp(sw: number, vlan: number, address: Address, now: Time): number | undefined {
    const entry = this.tables.get(sw)?.get(address * 4096 + vlan);
    return entry && this.isAlive(sw, entry, now) ? entry.port : undefined;
  }

  entries(sw: number, now: Time): LearntAddress[] {
    const alive = [...(this.tables.get(sw)?.values() ?? [])].filter((entry) => this.isAlive(sw, entry, now));
    return alive.sort((a, b) => a.vlan - b.vlan || a.address - b.address);
  }

  private isAlive(sw: number, { vlan, port, seenAt }: LearntAddress, now: Time): boolean {
    const { flushes } = this.run;
    for (; flushes[this.nextFlush]?.at <= now; this.nextFlush++) {
      const { switch: flushed, port: flushedPort, tree, at } = flushes[this.nextFlush];
      this.flush(flushed, flushedPort, tree, at);
    }
    const tree = this.playback.treeOf(sw, vlan);
    if (now - seenAt >= this.playback.switches[sw].ageing) return false;
    if ((this.flushedAt.get(flushKey(sw, port, tree)) ?? -Infinity) > seenAt) return false;
    const changes = tree === undefined ? undefined : this.shortAgeing.get(sw * TREES + tree);
    return !changes?.some(({ from, to, ageing }) => from <= now && Math.min(to, now) - seenAt >= ageing!);
  }
}

function flushKey(sw: number, port: number, tree: number | undefined): number {
  return portKey(sw, port) * TREES + (tree ?? TREES - 1);
}
