// One rapid bridge, fed BPDUs by hand, for the clauses of 802.1Q that a whole network shows only in races.
import { describe, expect, test } from 'vitest';
import { DEFAULT_TIMERS } from '../../language/network/settings.js';
import { SECOND } from '../../language/network/time.js';
import {
  AGREEMENT,
  LEARNING,
  makeBpdu,
  PROPOSAL,
  ROLE_DESIGNATED,
  ROLE_ROOT,
  type Bpdu,
} from '../../language/protocol/bpdu.js';
import type { BridgeConfig } from '../../language/protocol/bridge.js';
import { RapidBridge } from '../../language/protocol/rstp/rapid-bridge.js';
import { packBridgeId, packPortId, type PriorityVector } from '../../language/protocol/vector.js';

const [BEST, BETTER, OWN, WORSE] = [0, 1, 2, 3].map((rank) => packBridgeId(32768, rank));
const REGION = { name: 'r', revision: 0, digest: 'd', instances: [1] };

const vector = (root: number, bridge: number, rest = {}): PriorityVector => ({
  root,
  rootCost: 0,
  regionalRoot: bridge,
  internalCost: 0,
  bridge,
  port: packPortId(128, 1),
  sender: { switch: 1, port: 0 },
  ...rest,
});
const rst = (flags: number, heard: PriorityVector, age = 0) => makeBpdu('rst', flags, heard, age, DEFAULT_TIMERS);
const config = (heard: PriorityVector) => makeBpdu('config', 0, heard, 0, DEFAULT_TIMERS);
type Message = [flags: number, vector: PriorityVector, remainingHops?: number];
const mst = (...trees: Message[]) =>
  makeBpdu('mst', trees[0][0], trees[0][1], 0, DEFAULT_TIMERS, {
    region: REGION,
    messages: trees.map(([flags, vector, remainingHops = 20]) => ({ flags, vector, remainingHops })),
  });

/** Two point-to-point ports of cost 4 that have just come up. With a region, it has one instance. */
function started(region?: typeof REGION) {
  const sent: Bpdu[][] = [[], []];
  const nothing = () => {};
  const settings: BridgeConfig = {
    vlan: 0,
    timers: DEFAULT_TIMERS,
    trees: (region ? [0, 1] : [0]).map((tree) => ({
      tree,
      id: OWN,
      portIds: [packPortId(128, 1), packPortId(128, 2)],
      portCosts: [4, 4],
    })),
    ports: [0, 1].map((port) => ({ ref: { switch: 0, port }, member: true, pointToPoint: true, guard: 'none' })),
    indexOfPort: [0, 1],
    uplinkFast: false,
    backboneFast: false,
    dialect: 'ieee',
    region,
    maxHops: 20,
    helloPhase: 0,
    tickPhase: SECOND / 2,
  };
  const bridge = RapidBridge.create(
    {
      send: (_, port, bpdu) => void sent[port].push(bpdu),
      alarm: nothing,
      disturb: nothing,
      flush: nothing,
      topologyChange: nothing,
      topologyNotice: nothing,
    },
    settings,
  );
  bridge.start([0, 1], [false, false]);
  return {
    bridge,
    sent,
    port: (index: number, tree = 0) => bridge.trees[tree].ports[index],
    wait(seconds: number) {
      const until = bridge.now + seconds * SECOND;
      while (bridge.bank.earliest() <= until) {
        bridge.now = bridge.bank.earliest();
        const timer = bridge.bank.due(bridge.now, 0);
        bridge.bank.stop(timer);
        bridge.expire(timer);
      }
      bridge.now = until;
    },
  };
}

const AGREES = ROLE_ROOT | AGREEMENT;
const PROPOSES = ROLE_DESIGNATED | PROPOSAL;

describe('RSTP', () => {
  test("an agreement counts only with a vector that is no better than the port's own", () => {
    const { bridge, port } = started();
    bridge.receive(0, rst(AGREES, vector(BEST, WORSE)));
    bridge.receive(1, rst(AGREES, vector(OWN, WORSE, { rootCost: 4 })));
    expect([port(0).state, port(1).state]).toEqual(['blocking', 'forwarding']);
  });

  test('an answer without the Agreement flag does not make the port propose again', () => {
    const { bridge, sent } = started();
    bridge.receive(0, rst(ROLE_ROOT, vector(OWN, WORSE, { rootCost: 4 })));
    expect(sent[0].map(({ flags }) => flags)).toEqual([PROPOSES]);
  });

  test('a worse BPDU replaces the stored one only if it comes from the same port', () => {
    const { bridge, port } = started();
    bridge.receive(0, rst(ROLE_DESIGNATED, vector(BEST, BETTER)));
    bridge.receive(0, rst(ROLE_DESIGNATED, vector(BEST, BETTER, { rootCost: 8, port: packPortId(128, 2) })));
    expect(port(0).heard!.rootCost).toBe(0);
    bridge.receive(0, rst(ROLE_DESIGNATED, vector(BEST, BETTER, { rootCost: 8, port: packPortId(240, 1) })));
    expect(port(0).heard!.rootCost).toBe(8);
  });

  test('a root port is not disputed, then or later', () => {
    const { bridge, port, wait } = started();
    bridge.receive(0, rst(PROPOSES, vector(BEST, BEST)));
    bridge.receive(0, rst(ROLE_DESIGNATED | LEARNING, vector(WORSE, WORSE)));
    wait(7);
    expect(port(0)).toMatchObject({ role: 'designated', state: 'forwarding' });
  });

  /** Port 0 is the root port and has agreed; port 1 forwards on an agreement. */
  function relaying() {
    const all = started();
    all.bridge.receive(0, rst(PROPOSES, vector(BEST, BETTER, { rootCost: 8 })));
    all.bridge.receive(1, rst(AGREES, vector(BEST, WORSE, { rootCost: 16 })));
    return all;
  }

  test.each([
    ['better', 4, true],
    ['the same but older', 8, true],
    ['worse', 12, false],
  ])('agreements in both directions after information that is %s (betterorsameInfo)', (_, rootCost, kept) => {
    const { bridge, port } = relaying();
    bridge.receive(0, rst(ROLE_DESIGNATED, vector(BEST, BETTER, { rootCost }), SECOND));
    expect([port(0).agree, port(1).agreed]).toEqual([kept, kept]);
    expect(port(1)).toMatchObject({ state: 'forwarding', proposing: false });
  });

  test('a root port that has agreed does not say so again for better information without a proposal', () => {
    const { bridge, sent } = relaying();
    const before = sent[0].length;
    for (const age of [0, SECOND]) bridge.receive(0, rst(ROLE_DESIGNATED, vector(BEST, BETTER, { rootCost: 4 }), age));
    expect(sent[0]).toHaveLength(before);
  });

  test('a new message age alone is passed on at once', () => {
    const { bridge, sent } = relaying();
    bridge.receive(0, rst(ROLE_DESIGNATED, vector(BEST, BETTER, { rootCost: 8 }), 3 * SECOND));
    expect(sent[1].at(-1)!.messageAge).toBe(4 * SECOND);
  });

  test('a port that takes superior information is no longer synced', () => {
    const { bridge, port } = relaying();
    expect(port(1).synced).toBe(true);
    bridge.receive(1, rst(ROLE_DESIGNATED, vector(BEST, BEST)));
    expect(port(1)).toMatchObject({ role: 'root', synced: false });
  });

  test('superior information without a proposal blocks no port', () => {
    const { bridge, port, wait } = started();
    wait(4);
    bridge.receive(1, config(vector(WORSE, WORSE)));
    wait(40);
    bridge.receive(0, rst(ROLE_DESIGNATED, vector(BEST, BEST)));
    expect([port(0).role, port(1).state]).toEqual(['root', 'forwarding']);
  });

  test('an alternate port sends nothing to an 802.1D neighbour', () => {
    const { bridge, port, sent, wait } = started();
    wait(4);
    bridge.receive(0, rst(PROPOSES, vector(BEST, BEST)));
    bridge.receive(1, config(vector(BEST, BETTER, { rootCost: 2 })));
    expect([port(1).role, sent[1].filter(({ kind }) => kind === 'config')]).toEqual(['alternate', []]);
  });

  test.each(['rlq-request', 'rlq-response'] as const)('an %s is no sign of an 802.1D neighbour', (kind) => {
    const { bridge, sent, wait } = started();
    wait(4);
    bridge.receive(0, makeBpdu(kind, 0, vector(WORSE, WORSE), 0, DEFAULT_TIMERS));
    wait(2);
    expect(sent[0].at(-1)!.kind).toBe('rst');
  });

  test('a neighbour that turns to 802.1D is followed at once, however lately it sent an RST BPDU', () => {
    const { bridge, sent, wait } = started();
    wait(4.5);
    bridge.receive(0, rst(ROLE_DESIGNATED, vector(WORSE, WORSE)));
    wait(1);
    bridge.receive(0, config(vector(WORSE, WORSE)));
    wait(1);
    expect(sent[0].at(-1)!.kind).toBe('config');
  });

  test.each([
    [2.9, 'rst'],
    [3, 'config'],
  ])('after an 802.1D BPDU %s s from link-up, the next hello is %s', (seconds, kind) => {
    const { bridge, sent, wait } = started();
    wait(seconds);
    bridge.receive(0, config(vector(WORSE, WORSE)));
    wait(2);
    expect(sent[0].at(-1)!.kind).toBe(kind);
  });

  test('a hello does not overtake the hold count', () => {
    const { bridge, sent, wait } = started();
    for (let change = 0; change < 40; change++) {
      bridge.receive(0, rst(ROLE_DESIGNATED, vector(BEST, BETTER, { rootCost: 100 - change })));
      wait(0.1);
    }
    // Six in a burst, and one at each tick of the clock, which falls between the hellos.
    expect(sent[1]).toHaveLength(6 + 4);
  });

  test('a port that has been an alternate owes no acknowledgement', () => {
    const { bridge, port, sent, wait } = started();
    wait(4);
    bridge.receive(1, config(vector(WORSE, WORSE)));
    wait(40.5);
    bridge.receive(0, rst(ROLE_DESIGNATED, vector(BEST, BEST)));
    bridge.receive(1, makeBpdu('tcn', 0, vector(WORSE, WORSE), 0, DEFAULT_TIMERS));
    bridge.receive(1, config(vector(BEST, BETTER, { rootCost: 2 })));
    expect(port(1).role).toBe('alternate');
    bridge.receive(1, config(vector(BETTER, BETTER)));
    expect([port(1).role, sent[1].at(-1)!.flags]).toEqual(['designated', 0]);
  });
});

describe('MST, inside the region', () => {
  const answer = vector(OWN, WORSE, { regionalRoot: OWN, internalCost: 4 });
  const instanceAgrees: Message = [AGREES, vector(OWN, WORSE, { rootCost: 4 })];
  const instanceIsWorse: Message = [ROLE_DESIGNATED, vector(WORSE, WORSE)];

  test.each([
    ['the same CIST', {}, 'forwarding'],
    ['another root', { root: WORSE }, 'blocking'],
    ['another external cost', { rootCost: 4 }, 'blocking'],
    ['another regional root', { regionalRoot: WORSE }, 'blocking'],
  ])("after an instance's agreement from a port with %s", (_, change, state) => {
    const { bridge, port } = started(REGION);
    bridge.receive(0, mst([AGREES, { ...answer, ...change }], instanceAgrees));
    expect([port(0).state, port(0, 1).state]).toEqual(['forwarding', state]);
  });

  test.each([
    ['root', AGREES, answer],
    ['designated', ROLE_DESIGNATED | AGREEMENT, vector(BEST, BEST)],
  ])("the agreement of the CIST's %s port does not count for an instance", (_, flags, heard) => {
    const { bridge, port } = started(REGION);
    bridge.receive(0, mst([flags, heard], instanceIsWorse));
    expect([port(0).state, port(0, 1).state]).toEqual(['forwarding', 'blocking']);
  });

  test('a dispute in the CIST leaves the instance forwarding', () => {
    const { bridge, port } = started(REGION);
    bridge.receive(0, mst([AGREES, answer], instanceAgrees));
    bridge.receive(0, mst([ROLE_DESIGNATED | LEARNING, answer], instanceIsWorse));
    expect([port(0).held, port(0, 1).state]).toEqual([['dispute'], 'forwarding']);
  });

  test('a new hop count alone is passed on at once', () => {
    const { bridge, sent } = started(REGION);
    for (const hops of [20, 10]) bridge.receive(0, mst([ROLE_DESIGNATED, vector(BEST, BEST), hops], instanceIsWorse));
    expect(sent[1].at(-1)!.mst!.messages[0].remainingHops).toBe(9);
  });

  test('a new regional root asks only the ports with information from inside the region to sync', () => {
    const { bridge, port } = started(REGION);
    bridge.receive(1, rst(AGREES, vector(OWN, WORSE, { rootCost: 4 })));
    bridge.receive(0, mst([ROLE_DESIGNATED, vector(BEST, BETTER, { rootCost: 4 })], instanceIsWorse));
    expect([bridge.trees[0].regionalRoot, port(1, 1).state]).toEqual([BETTER, 'forwarding']);
  });
});
