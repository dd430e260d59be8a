import { describe, expect, test } from 'vitest';
import { json, rootward, TRIANGLE } from './run.js';

const CUT = `${TRIANGLE}scenario "L1 is cut" { ping B -> A  at 10s fail L1  expect outage under 51s }
scenario "L2 is cut" { at 10s fail L2 }
`;
const VLANS = `network { protocol pvst  vlans 1-4 }
${TRIANGLE.replace('priority 4096', 'vlan 1,3 priority 4096').replace('B, C', 'B { vlan 2,4 priority 8192 }  switch C')}`;

describe('the account', () => {
  test('has the headline, each change with its cause, the pings and the expectations', () => {
    const { status, stdout, stderr } = rootward(['simulate', '-', '--scenario', 'l1 IS cut'], { input: CUT });
    expect(stdout).toMatch(/^L1 is cut\n {2}.*B.* 48 s/);
    expect(stdout).toMatch(/^ +10\.000 s {2}L1 fails$/m);
    expect(stdout).toMatch(/^ +28\.0\d\d s {2}C:p2 becomes designated and starts listening\n +.*max age/m);
    expect(stdout).toMatch(/^ {2}Ping +B -> A: \d+ of \d+ answered, 4\d lost/m);
    expect(stdout).toMatch(/^ {2}pass {2}expect outage under 51s/m);
    expect(stdout).not.toContain('L2 is cut');
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' });
  });

  test('tells of a loop', () => {
    const { stdout } = rootward(['simulate', '-', '--brief', '--silence', 'L3 from B'], { input: TRIANGLE });
    expect(stdout).toMatch(/^ {2}Loop +over L\d, L\d and L\d, from 4\d\.\d+ s and never broken$/m);
    expect(stdout).not.toContain('starts listening');
  });

  test('tells a change once for all the trees in which it is the same', () => {
    const input = `${VLANS}scenario "x" { fail L1  at 100 restore L1 }`;
    const told = (options) => rootward(`simulate - ${options}`, { input }).stdout.match(/A:p1 (and|comes up).*/g);
    expect(told('')).toEqual(['A:p1 and B:p1 go down', 'A:p1 comes up as designated, listening in VLANs 1-4']);
    expect(told('--vlan 2')[1]).toMatch(/ in VLAN 2$/);
  });

  test('is cut short unless --all is given', () => {
    const flaps = Array.from({ length: 20 }, (_, i) => `at ${100 * i} fail L3  at ${100 * i + 50} restore L3`);
    const input = `${TRIANGLE}scenario "x" { ${flaps.join(' ')} }`;
    expect(rootward('simulate -', { input }).stdout).toMatch(
      /\d+ more port changes; --all lists them\n[^]* 1950\.000 s {2}L3 is restored\n.* comes up/,
    );
    expect(rootward('simulate - --all', { input }).stdout.match(/B:p2 and C:p2 go down/g)).toHaveLength(20);
  });

  test('--compare sets the features side by side', () => {
    const { stdout } = rootward('simulate - --fail L1 --compare', { input: TRIANGLE });
    expect(stdout).toMatch(/^ {2}Plain 802\.1D +48 s +48 s {2}#{24}$/m);
    expect(stdout).toMatch(/^ {2}BackboneFast +3\d s +3\d s {2}#{15,16}$/m);
  });
});

describe('JSON', () => {
  test('has each run, with times in seconds', () => {
    const { runs } = json('simulate -', CUT);
    expect(runs.map(({ scenario }) => scenario)).toEqual(['L1 is cut', 'L2 is cut']);
    expect(runs[0]).toMatchObject({
      convergence: expect.closeTo(48, 1),
      outage: expect.closeTo(48, 1),
      isolated: [],
      loops: [],
      pings: [{ from: 'B', to: 'A', outage: expect.closeTo(48.5, -0.5) }],
      expectations: [{ text: 'expect outage under 51s', line: 7, passed: true, actual: expect.stringContaining('48') }],
    });
    expect(runs[1].transitions.at(-1)).toEqual({
      at: 40,
      tree: 'cst',
      switch: 'C',
      port: 'p2',
      role: 'root',
      state: 'forwarding',
      cause: expect.stringContaining('forward delay'),
    });
    expect(runs[1].final[0].switches[2]).toEqual({
      name: 'C',
      priority: 32768,
      mac: '0200.0000.0003',
      root: 'A',
      rootCost: 8,
      rootPort: 'p2',
      ports: [
        { name: 'p1', role: 'disabled', state: 'disabled', cost: 4, priority: 128, number: 1 },
        { name: 'p2', role: 'root', state: 'forwarding', cost: 4, priority: 128, number: 2 },
      ],
    });
  });

  test('has a tree and a transition for each VLAN, though equal VLANs are simulated once', () => {
    const [{ initial, transitions }] = json('simulate - --fail L1', VLANS).runs;
    expect(initial.map(({ id, switches: [a] }) => `${id} ${a.root} ${a.priority}`)).toEqual([
      'vlan1 A 4097',
      'vlan2 B 32770',
      'vlan3 A 4099',
      'vlan4 B 32772',
    ]);
    const inTree = (id) => transitions.filter(({ tree }) => tree === id).map((t) => [t.at, t.switch, t.port, t.state]);
    expect(inTree('vlan3')).toEqual(inTree('vlan1'));
    expect(inTree('vlan4').length).toBeGreaterThan(2);
  });

  test('leaves out a switch that is down, and takes several failures', () => {
    const [{ final, isolated }] = json('simulate - --fail A --silence B--C', TRIANGLE).runs;
    expect(final[0].switches.map(({ name, root }) => name + root)).toEqual(['BB', 'CC']);
    expect(isolated).toHaveLength(1);
  });

  test('calls things by names that --fail takes', () => {
    const input = 'switch "Core 1", "a:b"\nlink "Core 1" -- "a:b"';
    const [{ initial }] = json('simulate - --fail a:b', input).runs;
    const link = json('sweep - --kinds link', input).failures[0].targets[0];
    for (const target of [...initial[0].switches.map(({ name }) => name), link, 'Core 1:p1'])
      expect(rootward(['simulate', '-', '--fail', target], { input }).status).toBe(0);
  });
});

test('a one-way silence needs a switch on its link', () => {
  const { status, stderr } = rootward(['simulate', '-', '--silence', 'L3 from A'], { input: TRIANGLE });
  expect(stderr).toContain('a switch on that link');
  expect(status).toBe(2);
});

test('--vlan chooses the tree that is drawn', () => {
  const picture = (vlan) => rootward(`simulate - --fail L3 --svg - --vlan ${vlan}`, { input: VLANS }).stdout;
  expect(picture(3)).toMatch(/>[^<]*VLAN 3\b/);
  expect(picture(4)).toMatch(/>[^<]*VLANs 2,4/);
  expect(picture(4)).not.toBe(picture(3));
});

test('a seed moves the timers, and the same seed repeats a run', () => {
  const [a, b, c] = [1, 2, 1].map((seed) => json(`simulate - --fail L1 --seed ${seed}`, TRIANGLE).runs[0].outage);
  expect(a).not.toBe(b);
  expect(a).toBe(c);
});

test('a failed expectation fails the command but stops no run', () => {
  const input = `${CUT.replace('under 51s', 'under 5s')}expect root B`;
  const { status, stdout, stderr } = rootward('simulate - --json', { input });
  expect(JSON.parse(stdout).runs).toHaveLength(2);
  expect(stderr.match(/\[expectation-failed\]/g)).toHaveLength(2);
  expect(status).toBe(1);
});

test('a file without scenarios gets a hint', () => {
  expect(rootward('simulate -', { input: TRIANGLE })).toMatchObject({
    status: 0,
    stderr: expect.stringContaining('--fail'),
  });
});

test('explain speaks of a switch, a port or a link, at any moment', () => {
  const explain = (args) => rootward(`explain - ${args}`, { input: TRIANGLE }).stdout;
  expect(explain('a')).toMatch(/is the root[^]*4096/);
  expect(explain('C:p2')).toMatch(/Alternate, blocking[^]*0200\.0000\.0002/);
  expect(explain('L3')).toMatch(/B:p2[^]*C:p2/);
  expect(explain('C:p2 --fail L2 --at 20')).toMatch(/Root port, learning/);
});
