// One switch: it hands each stimulus to the bridges that run its trees, and passes on what they do.
import type { Switch } from '../network/model.js';
import { sameRegion } from '../network/region-id.js';
import { isPerVlan, isRapid } from '../network/settings.js';
import type { Time } from '../network/time.js';
import type { VlanGroups } from '../network/vlan-groups.js';
import { type VlanSet } from '../network/vlans.js';
import type { Bpdu, Frame } from './bpdu.js';
import type { Bridge, BridgeConfig, BridgeHost } from './bridge.js';
import { isMisconfigured, noteSource, type BpduSources } from './cisco/channel-guard.js';
import { screenReceived, screensBpdus, screenSent, type EdgeStatus } from './cisco/edge-ports.js';
import { receivePvstFrame, wrapForPvstPeer } from './cisco/pvst-simulation.js';
import { makeFrame, unwrapPvst, wrapPvst } from './cisco/pvst.js';
import { flood, floods } from './flooding.js';
import { RapidBridge } from './rstp/rapid-bridge.js';
import { StpBridge } from './stp/stp-bridge.js';
import type { Stimulus, Wiring } from './wiring.js';

export interface SwitchConfig {
  settings: Switch;
  bridges: BridgeConfig[];
  /** The VLANs that have a PVST+ tree of their own, each of which stands for a group. */
  pvstVlans: readonly number[];
  vlanGroups: VlanGroups;
  /** VLAN 1's second frame serves only to find a mismatch or an MST boundary; without either it can be left out. */
  sendsVlan1Copy: boolean;
  /** Under MST: those of each instance after the CIST. */
  instanceVlans: readonly VlanSet[];
  /** The channels on which the misconfiguration guard could hear several sources. */
  guardedChannels: readonly number[];
}

/** Replaced, never changed, so that copies of a switch can share it. A port without carrier has none. */
interface PortStatus extends EdgeStatus {
  readonly pvstPeer: boolean;
}

const ORDINARY: PortStatus = { edge: false, sent: 0, pvstPeer: false };

function portStatus(edge: boolean, sent: number, pvstPeer: boolean): PortStatus {
  return edge || sent || pvstPeer ? { edge, sent, pvstPeer } : ORDINARY;
}

export class SwitchNode implements BridgeHost {
  bridges: Bridge[] = [];
  /** By the VLAN that each serves. */
  private byVlan = new Map<number, Bridge>();
  private status: (PortStatus | undefined)[] = [];
  private perVlan = false;
  /** Some port has BPDU guard or BPDU filter. */
  private screening = false;
  /** By guarded channel. */
  private sources: Map<number, BpduSources> | undefined = undefined;
  /** The frame that is being handled. */
  private received: Frame | undefined = undefined;

  constructor(
    readonly index: number,
    public config: SwitchConfig,
    public wiring: Wiring,
  ) {}

  /** With `keep`, the copy has only the bridges that it accepts. */
  copy(wiring: Wiring, shift: Time, keep?: (bridge: Bridge) => boolean): SwitchNode {
    const copy = new SwitchNode(this.index, this.config, wiring);
    copy.status = this.status.slice();
    copy.perVlan = this.perVlan;
    copy.screening = this.screening;
    for (const [port, { last, since, latest }] of this.sources ?? [])
      (copy.sources ??= new Map()).set(port, { last, since: since + shift, latest: latest + shift });
    for (const bridge of this.bridges) {
      if (keep && !keep(bridge)) continue;
      const twin = bridge.copy(copy, shift);
      twin.lastFrames = bridge.lastFrames.slice();
      copy.add(twin);
    }
    return copy;
  }

  private add(bridge: Bridge): void {
    this.bridges.push(bridge);
    if (this.perVlan) this.byVlan.set(bridge.config.vlan, bridge);
  }

  hasCarrier(port: number): boolean {
    return this.status[port] !== undefined;
  }

  hasPvstPeer(port: number): boolean {
    return this.status[port]?.pvstPeer ?? false;
  }

  /** The bridge of a VLAN, if this port is one of its own. */
  bridgeOfVlan(vlan: number, port: number): Bridge | undefined {
    let bridge = this.byVlan.get(vlan);
    if (!bridge) {
      const { vlanGroups } = this.config;
      const group = vlanGroups.indexOf(vlan);
      if (group !== undefined) bridge = this.byVlan.get(vlanGroups.lowest(group));
    }
    return bridge && bridge.config.indexOfPort[port] >= 0 ? bridge : undefined;
  }

  /** Builds the bridges; `start` sets them going. */
  boot(carriers: readonly boolean[]): void {
    const { settings, bridges } = this.config;
    this.perVlan = isPerVlan(settings.protocol);
    this.screening = settings.ports.some(screensBpdus);
    this.status = carriers.map((up, port) => (up ? this.statusAtLinkUp(port) : undefined));
    for (const config of bridges) {
      const bridge = isRapid(settings.protocol) ? RapidBridge.create(this, config) : StpBridge.create(this, config);
      bridge.lastFrames = config.ports.map(() => undefined);
      bridge.rootTouched = true;
      this.add(bridge);
    }
  }

  private statusAtLinkUp(port: number): PortStatus {
    return portStatus(this.config.settings.ports[port].portFast, 0, false);
  }

  /** The bridge's indexes of its ports that are up. */
  livePorts(bridge: Bridge): number[] {
    const live: number[] = [];
    bridge.config.ports.forEach(({ ref, member }, index) => member && this.status[ref.port] && live.push(index));
    return live;
  }

  start(stimulus: Stimulus): void {
    this.inEachBridge(stimulus, (bridge) => {
      const edge = bridge.config.ports.map(({ ref }) => this.status[ref.port]?.edge ?? false);
      bridge.start(this.livePorts(bridge), edge);
    });
  }

  stop(stimulus: Stimulus): void {
    for (const bridge of this.bridges) {
      for (const [slot, tree] of bridge.trees.entries()) {
        for (const port of tree.ports) {
          port.role = port.state = 'disabled';
          port.held = undefined;
          bridge.touch(port);
        }
        if (tree.topologyChange) this.topologyChange(bridge.config.trees[slot].tree, false);
      }
      bridge.bank.alarmAt = Infinity;
      this.wiring.report(this, bridge, stimulus);
    }
    this.bridges = [];
    this.byVlan = new Map();
    this.status = [];
    this.sources = undefined;
  }

  carrierUp(port: number, stimulus: Stimulus = { kind: 'carrier', port, up: true }): void {
    const status = (this.status[port] = this.statusAtLinkUp(port));
    this.sources?.delete(port);
    this.inBridgesOf(port, stimulus, (bridge, index) => {
      bridge.lastFrames[index] = undefined;
      if (bridge.config.ports[index].member) bridge.enablePort(index, status.edge);
    });
  }

  carrierDown(ports: readonly number[], stimulus?: Stimulus): void {
    for (const port of ports) this.status[port] = undefined;
    for (const bridge of this.bridges) {
      // The root port goes last, or its place would be taken by a port that has died with it.
      const { rootPort } = bridge.trees[0];
      const own = ports.map((port) => bridge.config.indexOfPort[port]).filter((index) => index >= 0);
      for (const index of own.sort((a, b) => Number(a === rootPort) - Number(b === rootPort))) {
        if (!bridge.config.ports[index].member) continue;
        bridge.now = this.wiring.now;
        bridge.disablePort(index);
        this.wiring.report(this, bridge, stimulus ?? { kind: 'carrier', port: bridge.switchPort(index), up: false });
      }
    }
  }

  /** Has the port recorded again, for something that has changed outside its bridges. */
  touchPort(port: number, stimulus: Stimulus): void {
    this.inBridgesOf(port, stimulus, (bridge, index) => {
      for (const { ports } of bridge.trees) bridge.touch(ports[index]);
    });
  }

  /** Runs legs that its peer ran until now, from where `peer` left them. It goes on when it next loses a carrier. */
  takeOver(legs: readonly (readonly [own: number, peers: number])[], peer: SwitchNode): void {
    for (const [own, peers] of legs) {
      this.status[own] = peer.status[peers];
      for (const bridge of this.bridges as RapidBridge[]) {
        const index = bridge.config.indexOfPort[own];
        if (!bridge.config.ports[index]?.member || !this.status[own]) continue;
        const twin = peer.twinOf(bridge) as RapidBridge | undefined;
        bridge.now = this.wiring.now;
        bridge.adoptPort(index, twin, twin?.config.indexOfPort[peers] ?? -1);
      }
    }
  }

  /** Its bridge that runs the same trees as another switch's. */
  twinOf({ config }: Bridge): Bridge | undefined {
    const twin = this.perVlan ? this.byVlan.get(config.vlan) : this.bridges.at(0);
    return twin?.config.vlan === config.vlan && twin.trees.length === config.trees.length ? twin : undefined;
  }

  reconfigure(config: SwitchConfig, stimulus: Stimulus): void {
    const before = this.config;
    if (needsRestart(before, config)) {
      const carriers = this.status.map((status) => status !== undefined);
      this.stop(stimulus);
      this.config = config;
      this.boot(carriers);
      return this.start(stimulus);
    }
    this.config = config;
    this.screening = config.settings.ports.some(screensBpdus);
    const toggled = config.settings.ports.flatMap((port, i) =>
      this.status[i] && port.portFast !== before.settings.ports[i].portFast ? [i] : [],
    );
    for (const port of toggled)
      this.status[port] = portStatus(config.settings.ports[port].portFast, 0, this.hasPvstPeer(port));
    const configs = new Map(config.bridges.map((bridge) => [bridge.vlan, bridge]));
    this.inEachBridge(stimulus, (bridge) => {
      const were = this.livePorts(bridge);
      const next = configs.get(bridge.config.vlan)!;
      bridge.lastFrames.fill(undefined);
      const { isRunning } = bridge;
      for (const index of were) if (!next.ports[index].member) bridge.disablePort(index);
      bridge.reconfigure(next);
      bridge.rootTouched ||= bridge.isRunning !== isRunning;
      for (const index of this.livePorts(bridge)) {
        const port = bridge.switchPort(index);
        if (!were.includes(index)) bridge.enablePort(index, this.status[port]!.edge);
        else if (toggled.includes(port)) bridge.setEdge(index, this.status[port]!.edge);
      }
    });
  }

  /** In each bridge that has this port, with the bridge's index of it. */
  private inBridgesOf(port: number, stimulus: Stimulus, act: (bridge: Bridge, index: number) => void): void {
    this.inEachBridge(stimulus, (bridge) => {
      const index = bridge.config.indexOfPort[port];
      if (index >= 0) act(bridge, index);
    });
  }

  private inEachBridge(stimulus: Stimulus, act: (bridge: Bridge) => void): void {
    for (const bridge of this.bridges) {
      bridge.now = this.wiring.now;
      act(bridge);
      this.wiring.report(this, bridge, stimulus);
    }
  }

  receive(port: number, frame: Frame): void {
    const status = this.status[port];
    if (!status) return;
    if (floods(this, port, frame)) return flood(this, port, frame);

    const verdict = this.screening ? screenReceived(this.config.settings.ports[port], status) : 'accept';
    if (verdict === 'drop') return;
    if (verdict === 'error-disable') return this.wiring.errorDisable(this.index, port, frame, 'bpdu-guard');
    if (this.config.guardedChannels.length) this.guardChannel(port, frame);
    if (status.edge) {
      this.status[port] = portStatus(false, 0, status.pvstPeer);
      this.inBridgesOf(port, { kind: 'frame', port, frame }, (bridge, index) => bridge.setEdge(index, false));
    }
    const bridge = this.perVlan ? unwrapPvst(this, port, frame) : this.bridges[0];
    if (!bridge) return;
    bridge.now = this.wiring.now;
    this.received = frame;
    if (frame.source.switch === this.index && frame.source.port === port) hearItself(bridge, port, frame.bpdu);
    else if (frame.vlan !== 0 && !this.perVlan) receivePvstFrame(this, bridge as RapidBridge, port, frame);
    else bridge.receive(bridge.config.indexOfPort[port], frame.bpdu);
    if (bridge.touched.length || bridge.rootTouched) this.wiring.report(this, bridge, { kind: 'frame', port, frame });
  }

  private guardChannel(port: number, frame: Frame): void {
    if (!this.config.guardedChannels.includes(port)) return;
    const known = (this.sources ??= new Map()).get(port);
    const sources = noteSource(known, frame.source, this.wiring.now);
    if (sources === known) return;
    this.sources.set(port, sources);
    this.disturb();
    if (isMisconfigured(sources)) this.wiring.errorDisable(this.index, port, frame, 'channel-guard');
  }

  holdInconsistent(vlan: number, port: number, reason: 'native-vlan' | 'port-type', frame: Frame): void {
    const bridge = this.bridgeOfVlan(vlan, port);
    if (!bridge) return;
    bridge.now = this.wiring.now;
    bridge.holdInconsistent(bridge.config.indexOfPort[port], reason);
    this.wiring.report(this, bridge, { kind: 'frame', port, frame });
  }

  notePvstPeer(port: number): void {
    if (this.hasPvstPeer(port)) return;
    this.status[port] = portStatus(false, 0, true);
    const [bridge] = this.bridges;
    bridge.lastFrames[bridge.config.indexOfPort[port]] = undefined;
  }

  /** The alarm that a bridge asked for. */
  ring(bridge: Bridge): void {
    const { bank } = bridge;
    const now = (bridge.now = this.wiring.now);
    for (let timer = bank.due(now, 0); timer >= 0; timer = bank.due(now, timer + 1)) {
      const expiry = this.wiring.recording ? bridge.describeTimer(timer) : undefined;
      bank.stop(timer);
      if (bridge.expire(timer)) this.disturb();
      if (bridge.touched.length || bridge.rootTouched) this.wiring.report(this, bridge, { kind: 'timer', expiry });
    }
    bridge.setAlarm(bank.earliest());
  }

  send(bridge: Bridge, index: number, bpdu: Bpdu): void {
    const port = bridge.switchPort(index);
    if (this.screening && !this.passesFilter(bridge, port)) return;
    let frames = bridge.lastFrames[index];
    if (!frames || frames[0].bpdu !== bpdu) {
      if (this.perVlan) frames = wrapPvst(this, bridge, port, bpdu);
      else
        frames = this.hasPvstPeer(port)
          ? wrapForPvstPeer(this, bridge, port, bpdu)
          : [makeFrame(bridge, port, bpdu, 0, 0)];
      bridge.lastFrames[index] = frames;
      this.disturb();
    }
    for (let i = 0; i < frames.length; i++) this.wiring.transmit(this.index, port, frames[i]);
  }

  private passesFilter(bridge: Bridge, port: number): boolean {
    const status = this.status[port];
    const verdict = status ? screenSent(this.config.settings.ports[port], status) : 'drop';
    // The count goes by the port's first tree, so that it does not depend on how many trees there are.
    if (
      verdict === 'counted' &&
      bridge === this.bridges.find(({ config }) => config.ports[config.indexOfPort[port]]?.member)
    ) {
      this.status[port] = portStatus(true, status!.sent + 1, false);
      this.disturb();
    }
    return verdict !== 'drop';
  }

  alarm(bridge: Bridge, at: Time): void {
    this.wiring.alarm(bridge, at);
  }

  disturb(): void {
    this.wiring.disturb();
  }

  flush(tree: number, port: number): void {
    this.wiring.flush(this.index, tree, port);
  }

  topologyChange(tree: number, on: boolean, ageing?: Time): void {
    this.wiring.topologyChange(this.index, tree, on, ageing);
  }

  topologyNotice(tree: number, port: number, detected: boolean): void {
    this.wiring.topologyNotice(this.index, tree, port, detected ? undefined : this.received);
  }
}

/** A loop beyond a designated port has brought its own BPDU back. */
function hearItself(bridge: Bridge, port: number, { kind }: Bpdu): void {
  const index = bridge.config.indexOfPort[port];
  const isHello = kind === 'config' || kind === 'rst' || kind === 'mst';
  if (isHello && bridge.trees[0].ports[index].role === 'designated') bridge.holdInconsistent(index, 'self-looped');
}

/** A new protocol or region starts spanning tree afresh, as it does on a real switch. */
function needsRestart(before: SwitchConfig, after: SwitchConfig): boolean {
  if (before.settings.protocol !== after.settings.protocol) return true;
  const [a, b] = [before, after].map(({ bridges }) => bridges[0]?.region);
  return a !== undefined && b !== undefined && !sameRegion(a, b);
}
