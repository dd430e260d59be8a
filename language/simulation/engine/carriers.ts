// Works out what a physical change does to each link, and lets each switch see its own part of it.
import { ensure } from '../../base/collections.js';
import type { Stimulus } from '../../protocol/wiring.js';
import type { Wire } from '../record/state.js';
import type { Endpoint } from './cabling.js';
import { Timeouts } from './timeouts.js';
import type { World } from './world.js';

function bundledOn({ members = [] }: Wire): string {
  return members.map(({ status }) => Number(status === 'bundled')).join('');
}

export class Carriers {
  private readonly debouncing: Timeouts<Endpoint>;

  constructor(private readonly world: World) {
    this.debouncing = new Timeouts(world);
  }

  /**
   * Makes a change to the physical state that can affect these links. `cause` is what a switch knows of a port that
   * it shuts or reopens, and `switching` are those whose power `make` turns on or off.
   */
  change(
    links: Iterable<number>,
    make: () => void,
    cause: Stimulus = { kind: 'settings' },
    switching: number[] = [],
  ): void {
    const { world } = this;
    const { physical, cabling, nodes } = world;
    const before = new Map([...links].map((link) => [link, physical.wires[link]]));
    world.disturb();
    make();
    for (const link of before.keys()) physical.updateCarrier(link);
    const { changed, takeOver } = world.pairs.review(before);
    const resized = new Set<number>();
    for (const [link, wires] of before) {
      world.recorder?.wireChange(link, wires, physical.wires[link]);
      world.cableWatch.review(link, wires);
      for (const { switch: sw, end } of cabling.attached[link]) {
        const wire = physical.wires[link][end];
        if (wire.carrier && bundledOn(wire) !== bundledOn(wires[end])) resized.add(sw);
      }
    }

    for (const sw of switching) {
      const [node, on] = [nodes[sw]!, physical.powered[sw]];
      world.recorder?.powerChange(sw, on);
      if (on) {
        node.config = world.configure(sw);
        node.boot(world.carriersOf(sw));
        node.start({ kind: 'power', on });
      } else node.stop({ kind: 'power', on });
    }
    for (const sw of new Set([...changed, ...resized]))
      if (physical.powered[sw] && !switching.includes(sw))
        nodes[sw]!.reconfigure(world.configure(sw), changed.includes(sw) ? peerCause(cause) : { kind: 'members' });
    takeOver();
    this.tellPorts(before, cause);
  }

  private tellPorts(before: Map<number, Wire[]>, cause: Stimulus): void {
    const { physical, cabling, nodes } = this.world;
    const lost = new Map<number, number[]>();
    const touched: [Endpoint, Stimulus][] = [];
    for (const [link, wires] of before) {
      for (const at of cabling.attached[link]) {
        const node = nodes[at.switch]!;
        const [was, wire] = [wires[at.end], physical.wires[link][at.end]];
        const carrier = physical.hasCarrier(at);
        const byPeer = [was.shut, wire.shut].includes('vpc-suspended');
        const own = was.shut === wire.shut ? undefined : byPeer ? peerCause(cause) : cause;
        if (own || carrier || !physical.powered[at.switch]) this.debouncing.stop(at);
        if (!physical.powered[at.switch]) continue;
        if (own || at.twin || wire.shut)
          touched.push([
            at,
            own ??
              (was.carrier === wire.carrier ? { kind: 'peer' } : { kind: 'carrier', port: at.port, up: wire.carrier }),
          ]);
        if (carrier === node.hasCarrier(at.port)) continue;
        if (carrier) node.carrierUp(at.port, own);
        else if (own && wire.shut) node.carrierDown([at.port], own);
        else if (this.noticesAtOnce(at)) ensure(lost, at.switch, () => []).push(at.port);
        else if (was.carrier) this.debounce(at);
      }
    }
    for (const [sw, ports] of lost) nodes[sw]!.carrierDown(ports);
    for (const [at, stimulus] of touched) nodes[at.switch]!.touchPort(at.port, stimulus);
  }

  /** A switch knows at once that it has shut its own port, and the two peers of a pair act together. */
  private noticesAtOnce(at: Endpoint): boolean {
    const { physical } = this.world;
    const { ends, serves } = physical.links[at.link];
    return !physical.switches[at.switch].debounce || !physical.isLive(ends[at.end]) || !!at.twin || !!serves;
  }

  private debounce(at: Endpoint): void {
    const node = this.world.nodes[at.switch]!;
    this.debouncing.start(at, node.config.settings.debounce, () => {
      this.world.disturb();
      if (node.hasCarrier(at.port)) node.carrierDown([at.port]);
    });
  }
}

/** A pair's own timer says more than that the peer did something. */
function peerCause(cause: Stimulus): Stimulus {
  return cause.kind === 'switch-timer' && !cause.at ? cause : { kind: 'peer' };
}
