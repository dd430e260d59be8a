// The networks that the untimed election is right for. Every field of the model is listed, with the values that are
// safe, so that a new one does not compile until it is. The property tests hold each ANY to the plain engine.
import type { Link, Network, Port, Switch } from '../../network/model.js';
import { joinsSwitches, portOf } from '../../network/ports.js';
import { isPerVlan } from '../../network/settings.js';
import { MILLISECOND, type Time } from '../../network/time.js';
import { tagsAlike } from '../engine/tree-plan.js';

const LONGEST_DELAY: Time = 50 * MILLISECOND;

/** The election models it, or it cannot change a settled tree. */
const ANY = undefined;

type SafeValues<T, Context extends unknown[]> = Record<
  keyof T,
  ((item: T, ...context: Context) => boolean) | typeof ANY
>;

// prettier-ignore
const SWITCHES: SafeValues<Switch, [first: Switch]> = {
  name: ANY, place: ANY, written: ANY, mac: ANY, ports: ANY, down: ANY, vlans: ANY,
  priority: ANY, extendedId: ANY, costs: ANY, dialect: ANY, uplinkFast: ANY, uplinkFastRate: ANY, backboneFast: ANY,
  ageing: ANY, debounce: ANY, recovery: ANY, recoveryCauses: ANY, channelGuard: ANY, pvstSimulation: ANY, maxInstances: ANY,
  // The election itself declines a tree that is nearly too deep for these.
  hello: ANY, maxAge: ANY, forwardDelay: ANY, maxHops: ANY,
  protocol: ({ protocol }, first) => protocol === first.protocol && protocol !== 'none',
  region: ({ protocol, region }, first) => protocol !== 'mst' || region === first.region,
  treeless: ({ treeless }) => !treeless.length,
  chassis: ({ chassis }) => !chassis,
};

// prettier-ignore
const LINKS: SafeValues<Link, []> = {
  name: ANY, named: ANY, place: ANY, written: ANY, kind: ANY, ends: ANY, speed: ANY, members: ANY, shared: ANY, down: ANY,
  delay: (link) => link.delay <= LONGEST_DELAY || !joinsSwitches(link),
  channel: ({ channel, ends }) => !channel || (ends.length === 2 && channel.every((member) => !member.ends.some((end) => end.suspended))),
  serves: ({ serves }) => !serves,
};

/** For a cabled port. `others` are the link's other switch ports. */
// prettier-ignore
const PORTS: SafeValues<Port, [others: Port[], link: Link]> = {
  name: ANY, place: ANY, written: ANY, automatic: ANY, number: ANY, link: ANY, end: ANY, cost: ANY, priority: ANY, allowed: ANY, vlans: ANY, udld: ANY,
  // `isOrderless` compares the ends' tagging, and the election declines a root guard that blocks.
  mode: ANY, native: ANY, guard: ANY,
  vpc: ({ vpc }) => !vpc,
  portFast: ({ portFast }, others) => !portFast || !others.length,
  bpduGuard: ({ bpduGuard }, others) => bpduGuard !== 'on' || !others.length,
  bpduFilter: ({ bpduFilter }, others) => bpduFilter !== 'on' || !others.length,
  autoEdge: ({ autoEdge }, others, { shared }) => !autoEdge || !others.length || !shared,
  bridgeAssurance: ({ bridgeAssurance, vlans }, [other]) => !bridgeAssurance || (!!other?.bridgeAssurance && other.vlans === vlans),
};

function conditions<Test>(table: Record<string, Test | undefined>): Test[] {
  return Object.values(table).filter((test) => test !== ANY);
}

const [switchTests, linkTests, portTests] = [conditions(SWITCHES), conditions(LINKS), conditions(PORTS)];

export function isOrderless(network: Network): boolean {
  const { switches, links } = network;
  const isSafe = (link: Link): boolean => {
    if (!linkTests.every((test) => test(link))) return false;
    const ports = link.ends.flatMap((end) => (end.kind === 'port' ? portOf(network, end) : []));
    // On a large hub, any one other port tells as much as all of them.
    const others = (index: number): Port[] => (ports.length > 1 ? [ports[index ? 0 : 1]] : []);
    return (
      ports.every((port, index) => portTests.every((test) => test(port, others(index), link))) &&
      (!isPerVlan(switches[0].protocol) || tagsAlike(network, link))
    );
  };
  return (
    switches.length > 0 &&
    switches.every((sw) => switchTests.every((test) => test(sw, switches[0]))) &&
    links.every(isSafe)
  );
}
