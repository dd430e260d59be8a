// What the statements declare, before defaults are resolved. `set` events rebuild the model from these.
import type { Place } from '../../network/diagnostic.js';
import { type MemberEnd } from '../../network/model.js';
import type * as ast from '../../syntax/generated/ast.js';
import type { Names } from '../names/names.js';
import type { BlockContext } from '../settings/blocks.js';
import type { Settings } from '../settings/settings.js';
import type { VlanPool } from './vlans.js';

export interface Drafts extends BlockContext {
  names: Names;
  /** The `network` statement, and its settings. */
  header?: ast.Defaults;
  defaults: Settings;
  vlanPool: VlanPool;
  firstStatement?: Place;
  switches: SwitchDraft[];
  hosts: HostDraft[];
  links: LinkDraft[];
  pairs: PairDraft[];
}

export interface SwitchDraft {
  index: number;
  name: string;
  place: Place;
  /** Its own, merged with the network's defaults. */
  settings: Settings;
  ports: PortDraft[];
  /** By `portNameKey`; absent while no port has been named in the file. */
  namedPorts?: Map<string, PortDraft>;
  /** The number in the last automatic port name: `p1`, `p2`, … */
  lastAutomatic: number;
  /** An index into the pairs. */
  pair?: number;
}

export interface PortDraft {
  kind: 'port';
  owner: SwitchDraft;
  /** In its switch, once ports are sorted. */
  index: number;
  number: number;
  name: string;
  /** The speed that its name implies, in Mb/s. */
  speed: number | undefined;
  place: Place;
  /** Its name in a `port` block. */
  declared: Place | undefined;
  automatic: boolean;
  settings: Settings;
  link: number | undefined;
  /** Its place among the ends of a link that has `members`. */
  end?: number;
  /** It is the `PoN` of some ports' `channel-group`. */
  hasMembers?: boolean;
  /** The VLAN it is an access port in, unless its settings say otherwise. */
  impliedAccess: number | undefined;
}

export interface HostDraft {
  kind: 'host';
  index: number;
  name: string;
  place: Place;
  settings: Settings;
  link?: number;
  /** Its end of that link. */
  end?: Place;
  vlan: number;
  tagged: boolean;
}

export interface LinkDraft {
  node: ast.Link | ast.Segment;
  place: Place;
  settings: Settings;
  ends: (PortDraft | HostDraft)[];
  /** The cables that it was made of. `node` is then the first one's. */
  members?: MemberDraft[];
}

export interface MemberDraft {
  cable: LinkDraft;
  /** For each of the cable's ends. */
  sides: Pick<MemberEnd, 'end' | 'mode' | 'suspended'>[];
}

export interface PairDraft {
  peers: [SwitchDraft, SwitchDraft];
  peerLink: LinkDraft;
  keepalive?: LinkDraft;
}
