// How being one of a pair changes the configuration of a switch's bridges.
import type { Pair, Port, PortRef, Switch } from '../../network/model.js';
import { pairOf, peerOf, sharesBridgeId } from '../../network/pairs.js';
import { bridgePriority } from '../../network/settings.js';
import type { TreeKey } from '../../network/tree-keys.js';
import type { PairConfig } from '../../protocol/bridge.js';
import { packBridgeId, type PackedBridgeId } from '../../protocol/vector.js';
import type { Cabling } from './cabling.js';
import type { PeerStatus, PhysicalState } from './physical-state.js';

export class PeerSettings {
  private readonly pair: Pair;
  private readonly status: PeerStatus;
  private readonly systemRank: number;

  constructor(
    private readonly cabling: Cabling,
    private readonly physical: PhysicalState,
    private readonly sw: number,
  ) {
    this.pair = pairOf(cabling.network, sw)!;
    this.status = physical.peers.get(sw)!;
    this.systemRank = cabling.rankOfPair[physical.switches[sw].chassis!.pair];
  }

  /** The switch whose priority and timers count: under MLAG, the primary. */
  get global(): Switch {
    const { adjacent, role } = this.status;
    const borrows = this.pair.kind === 'mlag' && adjacent && role === 'secondary';
    return this.physical.switches[borrows ? peerOf(this.pair, this.sw) : this.sw];
  }

  bridgeId(tree: TreeKey): PackedBridgeId {
    const { pair, physical, cabling, systemRank } = this;
    const priority = bridgePriority(this.global, tree);
    if (!sharesBridgeId(pair, physical.switches) || this.status.split)
      return packBridgeId(priority, cabling.rankOfSwitch[this.sw]);
    const isFirsts = priority === bridgePriority(physical.switches[cabling.switchOfRank[systemRank]], tree);
    return packBridgeId(priority, isFirsts ? systemRank : systemRank + 1);
  }

  /** The two legs of a vPC have one port number, so that the far end sees one sender whichever speaks. */
  portNumber(ref: PortRef): number {
    const { twin } = this.cabling.endpoints[ref.switch][ref.port]!;
    const numbered = twin?.switch === this.pair.switches[0] ? twin : ref;
    return this.physical.switches[numbered.switch].ports[numbered.port].number;
  }

  /** An MLAG pair is one bridge, so its peer link adds no cost. */
  isFree({ link }: Port): boolean {
    return this.pair.kind === 'mlag' && link === this.pair.peerLink;
  }

  /** For a bridge with these ports. */
  config(ports: readonly Port[]): PairConfig {
    const { rankOfSwitch } = this.cabling;
    const { role, mute, split } = this.status;
    return {
      ownMac: rankOfSwitch[this.sw],
      peerMac: rankOfSwitch[peerOf(this.pair, this.sw)],
      systemMac: split ? rankOfSwitch[this.sw] : this.systemRank,
      peerLink: ports.findIndex(({ link }) => link === this.pair.peerLink),
      secondary: role === 'secondary',
      mute,
    };
  }
}
