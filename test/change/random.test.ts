import { expect, test } from 'vitest';
import { failureChanges, sweepOf } from '../../language/analysis/change/failures.js';
import { oneWayFailures } from '../../language/analysis/change/protection.js';
import { runScenario, settle } from '../../language/analysis/runs/scenario.js';
import { exportNetwork } from '../../language/export/index.js';
import { treesJson } from '../../language/report/formats/json.js';
import { changeBetween, planRollout, rolloutOf, THOROUGH } from '../../language/review/change/plan.js';
import { iosLines } from '../../language/vendors/ios/write/changes.js';
import { run } from '../import/helpers.js';
import { randomSource, seeds } from '../support/random-network.js';
import { networkOf } from '../support/topo.js';
import { diffOf, randomChange, review } from './helpers.js';

const QUICK = { ...THOROUGH, search: 60_000 };

/** Each live port's role, state and cost in each tree, and each switch's root and priority. */
function picture(network, state) {
  const lines = [...treesJson(network, state)].flatMap(({ id, switches }) =>
    switches.flatMap(({ name, root, priority, ports }) =>
      ports
        .filter(({ role, held }) => role !== 'disabled' || held?.length)
        .map((port) => `${id} ${name}/${priority} under ${root}: ${port.name} ${port.role} ${port.state} ${port.cost}`),
    ),
  );
  return lines.sort();
}
const settled = (network) => picture(network, settle(network).state);

test.each(seeds(15))('a rollout ends in the new network, and its way back in the old one: %i', (seed) => {
  const [before, after] = randomChange(seed).map(networkOf);
  const change = changeBetween(before, after);
  const { order, notSimulated, notes } = planRollout(change, QUICK);
  expect([...notSimulated, ...notes.filter((note) => note.includes('would differ'))]).toEqual([]);
  if (!order.length) return expect(settled(before)).toEqual(settled(after));
  const rollout = rolloutOf(change);
  expect(picture(rollout.start.network, rollout.start.running.state)).toEqual(settled(before));
  const last = [...rollout.follow(order)].at(-1);
  expect(picture(last.after, last.outcome.final)).toEqual(settled(after));
  const back = [...rollout.follow(order, 0, last.next)].at(-1);
  expect(picture(back.after, back.outcome.final)).toEqual(settled(before));
});

test.each(seeds(4))('the steps cut off whom one plain run of them all does: %i', (seed) => {
  const change = changeBetween(
    ...randomChange(seed, { guards: false, cabling: false, protocols: ['pvst'] }).map(networkOf),
  );
  const steps = [...rolloutOf(change).follow([...change.steps.keys()])];
  const events = steps.flatMap(({ outcome }, i) =>
    outcome.scenario.events.map((event) => ({ ...event, at: i * 200e6 })),
  );
  const whole = runScenario(
    change.union.sides[0],
    { title: '', cold: false, events, pings: [], expectations: [] },
    { plain: true },
  );
  const changesOf = ({ transitions }, shift = 0) =>
    new Set(transitions.map(({ at, switch: sw, port, state }) => `${at + shift} ${sw}:${port} ${state}`));
  expect(new Set(steps.flatMap(({ outcome }, i) => [...changesOf(outcome, i * 200e6)]))).toEqual(changesOf(whole));
});

test.each(seeds(3))('an order that is called the best is no worse than any other: %i', (seed) => {
  const change = changeBetween(...randomChange(seed, { cabling: false, guards: false }).map(networkOf));
  change.steps.splice(4);
  const plan = planRollout(change, { ...THOROUGH, wayBack: false });
  const orders = (left) =>
    left.length
      ? left.flatMap((step) => orders(left.filter((other) => other !== step)).map((rest) => [step, ...rest]))
      : [[]];
  const rollout = rolloutOf(change);
  const weight = (steps) =>
    steps.reduce((sum, { loop, healed, hostsHealed }) => sum + 1e13 * loop + 1e11 * !(healed && hostsHealed), 0) +
    Math.max(0, ...steps.map(({ outage, hostOutage }) => Math.max(outage, hostOutage)));
  const all = orders([...change.steps.keys()]).map((order) =>
    weight([...rollout.follow(order)].map(({ harm }) => harm)),
  );
  expect(plan.proven).toBe(true);
  // Two ways to one set of steps may leave the hellos at other phases.
  expect(weight(plan.steps) - Math.min(...all)).toBeLessThanOrEqual(2e6);
});

test.each(seeds(11))('the printed commands, typed on the old configurations, give the new network: %i', (seed) => {
  const [old, now] = randomChange(seed, { protocols: ['pvst', 'rapid-pvst', 'mst'], cabling: false });
  // An export gives each port its own loop guard, which no global command takes away.
  const [before, after] = [old.replace(/(?<!\{ )guard loop/g, ''), now].map(networkOf);
  const typed = iosLines(...changeBetween(before, after).union.sides);
  const files = exportNetwork(before, 'ios').map(({ name, text }) => {
    const lines = typed.find(({ switches }) => switches.includes(name.replace('.cfg', '')))?.lines ?? [];
    return [name, text.replace(/end\n$/, [...lines, 'end'].join('\n'))];
  });
  const links = after.links.map(({ name }) => `link ${name.replace('--', ' -- ')}`).join('\n');
  const { text, placesOf } = run({
    ...Object.fromEntries(files),
    'links.topo': `${after.hosts.map(({ name }) => `host ${name}\n`).join('')}${links}`,
  });
  expect([...placesOf('refused-line'), ...placesOf('not-modelled')]).toEqual([]);
  expect(settled(networkOf(text))).toEqual(settled(after));
  expect(changeBetween(after, networkOf(text)).steps).toEqual([]);
});

test.each(seeds(5))('the order of the statements is no change: %i', (seed) => {
  const [text] = randomChange(seed);
  const { below } = randomSource(seed);
  const lines = text.replace(/^link (S\S+) -- (S\S+)/gm, 'link  $2--$1').split('\n');
  const shuffled = lines
    .map((line) => [below(100), line])
    .sort(([a], [b]) => a - b)
    .map(([, line]) => line);
  expect(review(text, shuffled.join('\n\n'))).toMatchObject({
    changed: false,
    ports: [],
    warnings: [],
    rollout: { steps: [], notSimulated: [] },
  });
});

test.each(seeds(4))('sweeping only the VLANs that a change reaches finds what sweeping all does: %i', (seed) => {
  const { pick, below } = randomSource(seed);
  const protocol = pick(['pvst', 'rapid-pvst']);
  const site = (own) =>
    [
      `network { protocol ${protocol}  vlans 1,10-14 }`,
      'switch C1 { priority 4096  vlan 11,13 priority 12288 }  switch C2 { priority 8192 }  link C1:Te1/1 -- C2:Te1/1',
      ...[1, 2, 3].flatMap((n) => [
        `switch A${n} { vlans 1,10,${10 + n}${n === 1 ? `,14  ${own}` : ''}  port Gi0/9 { access ${10 + n} } }  host H${n}  link A${n}:Gi0/9 -- H${n}`,
        ...[1, 2].map((core) => `link A${n}:Gi0/${core} -- C${core}:Gi0/${n} { vlans 1,10,${10 + n} }`),
      ]),
    ].join('\n');
  const changes = [
    'priority 0',
    'vlan 11 priority 0',
    `port Gi0/${1 + below(2)} { cost 90 }`,
    'port Gi0/1 { vlans 1,10 }',
    'debounce 3s',
    'uplinkfast',
    'guard loop',
  ];
  const work = diffOf(site(''), site(pick(changes)));
  const { match } = changeBetween(networkOf(site('')), work.review().after);
  const sides = [match.before, match.after];
  expect(work.sweeps.rest.vlans).toEqual([[12, 14]]);
  expect(work.review().failures).toEqual(
    failureChanges(
      match,
      { sides },
      sides.map((network, side) => [...sweepOf(network), ...sweepOf(network, undefined, oneWayFailures(match)[side])]),
    ),
  );
});
