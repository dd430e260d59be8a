// Which switch ports share a link, which never changes during a run.
import { twinOf } from '../../network/channels.js';
import type { Network, PortRef } from '../../network/model.js';

/** A switch's port on a link. */
export interface Endpoint extends PortRef {
  readonly id: number;
  readonly link: number;
  readonly end: number;
  /** By MAC address and port: an order that does not depend on how the file is arranged. */
  readonly order: number;
  /** The link's switch ports, this one among them. */
  readonly attached: readonly Endpoint[];
  /** The other one, where there are two. */
  peer: Endpoint | undefined;
  /** The same vPC's leg on the other peer. */
  twin: Endpoint | undefined;
}

export class Cabling {
  /** By switch: its cabled ports, in order. */
  readonly cabled: Endpoint[][];
  /** By switch, then by port. */
  readonly endpoints: (Endpoint | undefined)[][];
  /** By link. */
  readonly attached: Endpoint[][];
  readonly endpointCount: number;
  /** A switch's rank is its place in the order of MAC addresses, which bridge IDs hold in place of the address. */
  readonly switchOfRank: number[];
  readonly rankOfSwitch: number[];
  /** By pair: its system MAC's rank. The next rank is the same address as the second peer uses it, when it alone does. */
  readonly rankOfPair: number[] = [];
  /** By those ranks. */
  readonly systemMacs = new Map<number, number>();

  constructor(readonly network: Network) {
    const { switches, links, pairs } = network;
    const addresses = [
      ...switches.map(({ mac }, sw) => ({ mac, sw, pair: -1 })),
      ...pairs.flatMap(({ systemMac: mac, switches: peers }, pair) =>
        peers.toSorted((a, b) => Number(switches[a].down) - Number(switches[b].down)).map((sw) => ({ mac, sw, pair })),
      ),
    ].sort((a, b) => a.mac - b.mac);
    this.switchOfRank = addresses.map(({ sw }) => sw);
    this.rankOfSwitch = switches.map(() => 0);
    addresses.forEach(({ mac, sw, pair }, rank) => {
      if (pair < 0) return void (this.rankOfSwitch[sw] = rank);
      this.rankOfPair[pair] ??= rank;
      this.systemMacs.set(rank, mac);
    });
    this.endpoints = switches.map(({ ports }) => ports.map(() => undefined));
    let id = 0;
    this.attached = links.map(({ ends }, link) => {
      const attached: Endpoint[] = [];
      ends.forEach((at, end) => {
        if (at.kind !== 'port') return;
        // Random losses are hashed from this number, so another formula would change what every saved `seed` gives.
        const order = this.rankOfSwitch[at.switch] * 8192 + at.port;
        attached.push(
          (this.endpoints[at.switch][at.port] = {
            id: id++,
            switch: at.switch,
            port: at.port,
            link,
            end,
            order,
            attached,
            peer: undefined,
            twin: undefined,
          }),
        );
      });
      if (attached.length === 2) [attached[0].peer, attached[1].peer] = [attached[1], attached[0]];
      if (links[link].channel)
        for (const at of attached) at.twin = attached.find(({ end }) => end === twinOf(network, links[link], at.end));
      return attached;
    });
    this.endpointCount = id;

    this.cabled = this.endpoints.map((endpoints) => endpoints.filter((at) => at !== undefined));
  }
}
