// Carries out a scenario's events, and tells the switches what they would notice of them.
import { ensure } from '../../base/collections.js';
import type { ScenarioEvent, Target } from '../../network/scenario.js';
import type { Frame } from '../../protocol/bpdu.js';
import type { Stimulus } from '../../protocol/wiring.js';
import type { Endpoint } from './cabling.js';
import { attachmentsOf, portKey } from '../../network/ports.js';
import type { Wire } from '../record/state.js';
import type { World } from './world.js';

export class ScenarioEvents {
  /** Whether BPDU guard's recovery timer keeps trying. Otherwise it tries once, so that a run can end. */
  retriesForEver = false;
  private retried = new Set<Endpoint>();
  private requests: { at: Endpoint; frame: Frame }[] = [];
  /** The debounce or recovery that each port is waiting for; a timer that is no longer here has been cancelled. */
  private readonly waiting = new Map<Endpoint, object>();

  constructor(private readonly world: World) {}

  apply(event: ScenarioEvent): void {
    const { world } = this;
    const { physical } = world;
    const attachments = attachmentsOf(world.cabling.network, event.target);
    const links = new Set(attachments.map(({ link }) => link));
    const switching: number[] = [];
    const recovered: Endpoint[] = [];
    world.disturb();
    this.retried.clear();
    const before = new Map([...links].map((link) => [link, physical.wires[link]]));

    if (event.kind === 'silence') for (const attachment of attachments) physical.setLoss(attachment, 1, event.from);
    else if (event.kind === 'lose') for (const attachment of attachments) physical.setLoss(attachment, event.share);
    else if (event.kind === 'set') return this.set(event);
    else {
      const restoring = event.kind === 'restore';
      if (this.setFailed(event.target, !restoring) && event.target.kind === 'switch')
        switching.push(event.target.switch);
      for (const attachment of attachments) {
        if (restoring) physical.setLoss(attachment, 0);
        // A switch forgets its error-disabled ports with its power.
        if (!restoring && event.target.kind !== 'switch') continue;
        for (const at of world.cabling.attached[attachment.link])
          if (
            (attachment.end ?? at.end) === at.end &&
            physical.errorDisabled.delete(portKey(at.switch, at.port)) &&
            restoring
          )
            recovered.push(at);
      }
    }
    this.propagate(before, switching, new Map(recovered.map((at) => [at, { kind: 'settings' }])));
  }

  /** Returns whether that changed anything. */
  private setFailed(target: Target, failed: boolean): boolean {
    const { physical } = this.world;
    if (target.kind === 'switch') {
      const changed = physical.powered[target.switch] === failed;
      physical.powered[target.switch] = !failed;
      return changed;
    }
    const [set, key] =
      target.kind === 'link'
        ? [physical.failedLinks, target.link]
        : target.kind === 'host'
          ? [physical.failedHosts, target.host]
          : [physical.shutPorts, portKey(target.switch, target.port)];
    const changed = set.has(key) !== failed;
    if (failed) set.add(key);
    else set.delete(key);
    return changed;
  }

  private set(event: ScenarioEvent & { kind: 'set' }): void {
    const { physical, cabling, configs, nodes } = this.world;
    const affected = new Set<number>();
    const toggled: [Target, boolean][] = [];
    for (const { index, value } of event.links) {
      if (value.down !== physical.links[index].down) toggled.push([{ kind: 'link', link: index }, value.down]);
      physical.links[index] = value;
      physical.updateCarrier(index);
      for (const at of cabling.attached[index]) affected.add(at.switch);
    }
    for (const { index, value } of event.switches) {
      if (value.down !== physical.switches[index].down) toggled.push([{ kind: 'switch', switch: index }, value.down]);
      physical.switches[index] = value;
      affected.add(index);
    }
    for (const sw of affected) {
      const node = nodes[sw]!;
      const config = configs.configure(sw, physical.switches[sw], physical.links);
      if (!physical.powered[sw]) node.config = config;
      else node.reconfigure(config);
      for (const at of cabling.cabled[sw])
        if (physical.errorDisabled.has(portKey(sw, at.port))) node.errorDisable(at.port, { kind: 'settings' });
    }
    for (const [target, down] of toggled) this.apply({ kind: down ? 'fail' : 'restore', at: event.at, target });
  }

  /** Works out the carriers of the links in `before`, and lets each switch see its own. */
  private propagate(before: Map<number, Wire[]>, switching: number[], recovered: Map<Endpoint, Stimulus>): void {
    const { world } = this;
    const { physical, cabling, nodes } = world;
    for (const [link, wires] of before) {
      physical.updateCarrier(link);
      world.recorder?.wireChange(link, wires, physical.wires[link]);
    }
    for (const sw of switching) {
      const on = physical.powered[sw];
      world.recorder?.powerChange(sw, on);
      if (on) {
        nodes[sw]!.boot(world.carriersOf(sw));
        nodes[sw]!.start({ kind: 'power', on });
      } else nodes[sw]!.stop({ kind: 'power', on });
    }

    const lost = new Map<number, number[]>();
    for (const [link, wires] of before) {
      for (const at of cabling.attached[link]) {
        const node = nodes[at.switch]!;
        const { carrier } = physical.wires[link][at.end];
        const stimulus = recovered.get(at);
        if (stimulus || carrier || !physical.powered[at.switch]) this.waiting.delete(at);
        if (stimulus) node.recover(at.port, carrier, stimulus);
        else if (!physical.powered[at.switch] || carrier === node.hasCarrier(at.port)) continue;
        else if (carrier) node.carrierUp(at.port);
        // A switch knows at once that it has shut its own port.
        else if (!node.config.settings.debounce || !physical.isLive(physical.links[link].ends[at.end]))
          ensure(lost, at.switch, () => []).push(at.port);
        else if (wires[at.end].carrier) this.debounce(at);
      }
    }
    for (const [sw, ports] of lost) nodes[sw]!.carrierDown(ports);
  }

  private debounce(at: Endpoint): void {
    const node = this.world.nodes[at.switch]!;
    this.wait(at, node.config.settings.debounce, () => node.hasCarrier(at.port) && node.carrierDown([at.port]));
  }

  private wait(at: Endpoint, duration: number, then: () => void): void {
    const token = {};
    this.waiting.set(at, token);
    this.world.queue.addAction(this.world.now + duration, () => {
      if (this.waiting.get(at) !== token) return;
      this.world.disturb();
      then();
    });
  }

  requestErrorDisable(at: Endpoint, frame: Frame): void {
    this.requests.push({ at, frame });
  }

  /** Done between instants, because it takes the neighbour's carrier too. Of two that guard one cable, one goes down. */
  carryOutErrorDisables(): void {
    if (!this.requests.length) return;
    const { world } = this;
    const { physical } = world;
    const requests = this.requests.sort((a, b) => a.at.order - b.at.order);
    this.requests = [];
    for (const { at, frame } of requests) {
      if (!physical.wires[at.link][at.end].carrier) continue;
      if (world.sleeping) return world.sleeping.giveUp();
      world.disturb();
      physical.errorDisabled.add(portKey(at.switch, at.port));
      world.nodes[at.switch]!.errorDisable(at.port, { kind: 'frame', port: at.port, frame });
      this.propagate(new Map([[at.link, physical.wires[at.link]]]), [], new Map());
      if (world.recording) this.startRecovery(at);
    }
  }

  cancelRecoveries(): void {
    for (const at of this.waiting.keys())
      if (this.world.physical.errorDisabled.has(portKey(at.switch, at.port))) this.waiting.delete(at);
  }

  startRecovery(at: Endpoint): void {
    const { physical } = this.world;
    const duration = physical.switches[at.switch].recovery;
    if (duration === undefined || (this.retried.has(at) && !this.retriesForEver)) return;
    this.wait(at, duration, () => {
      if (!physical.errorDisabled.delete(portKey(at.switch, at.port))) return;
      this.retried.add(at);
      const stimulus: Stimulus = { kind: 'recovery', port: at.port, duration };
      this.propagate(new Map([[at.link, physical.wires[at.link]]]), [], new Map([[at, stimulus]]));
    });
  }
}
