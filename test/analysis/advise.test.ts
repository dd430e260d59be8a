import fc from 'fast-check';
import { expect, test } from 'vitest';
import { listFailures, sweepFailure } from '../../language/analysis/runs/sweep.js';
import { advise } from '../../language/review/advise.js';
import { check } from '../../language/review/check.js';
import { block, networkOf, triangle } from './designs.js';

const change = (advice, id) => advice.changes.find((candidate) => candidate.id === id);
const seconds = (time) => Math.round(time / 1e6);

function sweep(text, kinds = ['link', 'switch']) {
  const network = networkOf(text);
  return listFailures(network, { kinds, depth: 1 }).map((failure) => sweepFailure(network, failure));
}

const worst = (rows) => Math.max(0, ...rows.filter(({ healed }) => healed).map(({ outage }) => outage));

test('the triangle: each change alone, and the best together', () => {
  const text = `// Kept.\n${triangle()}`;
  const advice = advise(text);
  expect(seconds(advice.before.worst)).toBe(48);
  expect(advice.changes[0]).toMatchObject({ id: 'rapid', applied: true });
  expect(change(advice, 'backbonefast')).toMatchObject({
    applied: false,
    ios: [{ switches: ['A', 'B', 'C'], lines: ['spanning-tree backbonefast'] }],
  });
  expect(seconds(change(advice, 'backbonefast').after.worst)).toBe(30);
  expect(change(advice, 'uplinkfast').ios).toEqual([{ switches: ['C'], lines: ['spanning-tree uplinkfast'] }]);
  expect(change(advice, 'timers').ios[0].lines).toEqual([
    'spanning-tree vlan 1 max-age 12',
    'spanning-tree vlan 1 forward-time 9',
  ]);
  expect(advice.text).toMatch(/^\/\/ Kept/);
  expect(check(advice.text).diagnostics).toEqual([]);
  expect(advice.after.worst).toBe(worst(sweep(advice.text)));
  expect(advice.after.worst).toBeLessThan(1e6);
  expect(advise(advice.text).changes).toEqual([]);
});

test('without the rapid protocol, the classic features go together', () => {
  const advice = advise(block(), { skip: ['rapid', 'timers'] });
  expect(
    advice.changes
      .filter(({ applied }) => applied)
      .map(({ id }) => id)
      .sort(),
  ).toEqual(['backbonefast', 'loop-guard', 'uplinkfast']);
  expect(advice.after).toMatchObject({ worst: worst(sweep(advice.text)), loops: 0 });
  expect(advice.after.mean).toBeLessThan(Math.min(...advice.changes.map(({ after }) => after.mean)));
});

test('a change that lengthens the worst case is not offered, whatever else it cures', () => {
  expect(advise(triangle()).rejected).toEqual([
    { title: 'Turn loop guard on everywhere', reason: "The outage when L1 fails is 2 s longer than today's worst." },
  ]);
});

test('loop guard is judged on one-way links', () => {
  const { before, after } = change(advise(triangle()), 'loop-guard');
  expect([before.loops, after.loops]).toEqual([3, 0]);
});

test('loop guard is advised only where it is missing, if most switches have it', () => {
  const guarded = 'port p1, p2 { guard loop }';
  const text = triangle({ network: 'protocol pvst  backbonefast', a: guarded, b: guarded });
  const { title, ios } = change(advise(text), 'loop-guard');
  expect([title, ios]).toEqual([
    'Turn loop guard on for C',
    [{ switches: ['C'], lines: ['spanning-tree loopguard default'] }],
  ]);
});

test('PortFast is judged on the wait of a host', () => {
  const { before, after, ios } = change(advise(`${triangle()} host PC link C:Fa0/5 -- PC`), 'portfast');
  expect([seconds(before.hostWait), after.hostWait]).toEqual([30, 0]);
  expect(ios).toEqual([
    {
      switches: ['C'],
      lines: ['interface FastEthernet0/5', ' spanning-tree portfast', ' spanning-tree bpduguard enable', ' exit'],
    },
  ]);
});

test('a root at the edge moves to the middle, with a backup', () => {
  const advice = advise(block({ network: 'protocol pvst', d1: '', d2: '', a1: 'priority 0' }));
  expect(change(advice, 'root').ios.map(({ switches, lines }) => `${switches}: ${lines}`)).toEqual([
    'D1: spanning-tree vlan 1 priority 24576',
    'D2: spanning-tree vlan 1 priority 28672',
    'A1: no spanning-tree vlan 1 priority',
  ]);
  expect(check(advice.text).diagnostics).toEqual([]);
});

test('a backup root', () => {
  expect(change(advise(block({ d2: '' })), 'backup-root').title).toContain('D2 priority 8192');
});

test('timers must cover the tree that a failure leaves', () => {
  // Three switches across today, but four once the trunk is cut.
  expect(change(advise(block()), 'timers').title).toBe('Set max age 14 s and forward delay 10 s');
});

test("the file's own requirements rule a change out; its record of today's delays does not", () => {
  const pinned = advise(`${block({ a1: 'priority 0' })}\nexpect root A1`);
  expect(pinned.rejected.map(({ reason }) => reason)).toContain('It breaks "expect root A1" on line 13.');
  const slow = advise(`${triangle()}\nscenario "s" { fail L1 at 40s expect B cannot reach A }`);
  expect(slow.outdated).toEqual([{ text: 'at 40s expect B cannot reach A', line: 8 }]);
});

test('a file with errors gets no advice, and a lone switch needs none', () => {
  expect(advise('link A -- B')).toBeUndefined();
  expect(advise('switch A')).toMatchObject({ changes: [], text: 'switch A' });
});

test('progress only goes forward', () => {
  const seen = [];
  advise(triangle(), { onProgress: (done, total) => seen.push({ done, total }) });
  expect(seen.map(({ done }) => done)).toEqual(seen.map(({ done }) => done).sort((a, b) => a - b));
  expect(seen.every(({ done, total }) => done <= total)).toBe(true);
});

const randomDesign = fc
  .record({
    protocol: fc.constantFrom('stp', 'pvst', 'rstp', 'rapid-pvst', 'mst'),
    settings: fc.array(fc.constantFrom('', '', '', 'priority 4096', 'priority 8192', 'backbonefast', 'uplinkfast'), {
      minLength: 3,
      maxLength: 6,
    }),
    parents: fc.array(fc.nat(), { minLength: 6, maxLength: 6 }),
    extra: fc.array(fc.tuple(fc.nat(), fc.nat(), fc.constantFrom('', '', 'speed 100M', 'shared')), { maxLength: 3 }),
  })
  .map(({ protocol, settings, parents, extra }) =>
    [
      `network { protocol ${protocol} }`,
      ...settings.map((setting, i) => `switch S${i} { ${setting} }${i ? ` link S${i} -- S${parents[i] % i}` : ''}`),
      ...extra.map(([a, b, setting]) => `link S${a % settings.length} -- S${b % settings.length} { ${setting} }`),
    ].join('\n'),
  );

test('applied advice never makes the worst case worse or opens a loop', () => {
  fc.assert(
    fc.property(randomDesign, (text) => {
      const advice = advise(text);
      for (const kinds of [['link', 'switch'], ['silence']]) {
        const noise = kinds[0] === 'silence' ? 20_000 : 0;
        const [before, after] = [sweep(text, kinds), sweep(advice.text, kinds)];
        expect(worst(after.filter((_, i) => before[i].healed))).toBeLessThanOrEqual(worst(before) + noise);
        expect(after.filter((row, i) => (row.loop && !before[i].loop) || (!row.healed && before[i].healed))).toEqual(
          [],
        );
      }
    }),
    { seed: 1, numRuns: 15 },
  );
});

test('the move to RSTP gives PortFast to access ports that have no cable drawn too', () => {
  const text = `${triangle({ b: 'port e1, e2 { access 1 }' })} host PC link B:e1 -- PC`;
  const { ios, after } = advise(text).changes.find(({ id }) => id === 'rapid');
  expect(ios.flatMap(({ lines }) => lines)).toEqual(expect.arrayContaining(['interface e1', 'interface e2']));
  expect(seconds(after.hostWorst)).toBeLessThan(1);
});
