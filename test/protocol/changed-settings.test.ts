import { describe, expect, test } from 'vitest';
import { holds, triangle } from '../support/topo.js';
import { observe } from './observe.js';

describe.each(['stp', 'rstp', 'mst'])('%s', (protocol) => {
  const all = `protocol ${protocol}`;
  const after = (lines) => observe(triangle({ all }) + `scenario "test" { ${lines} }`);

  test.each([
    ['hello 1', { hello: 1e6, maxAge: 20e6, forwardDelay: 15e6 }],
    ['max-age 10', { hello: 2e6, maxAge: 10e6, forwardDelay: 15e6 }],
    ['forward-delay 12', { hello: 2e6, maxAge: 20e6, forwardDelay: 12e6 }],
  ])("the root's new %s rules the whole tree", (setting, timers) => {
    const { bridge } = observe(`network { ${all} }  switch A, B, C  link A -- B  link B -- C
      scenario "test" { set A { ${setting} }  until 4s }`);
    expect(bridge('C').timers).toEqual(timers);
  });

  test("every switch sends hellos at the root's interval", () => {
    const hellos = after('set A { hello 1 }  until 9.5s').sent('B:p2');
    expect(hellos.filter((at) => at > 4.5)).toEqual([5, 6, 7, 8, 9]);
  });

  test("another switch's timers change nothing", () => {
    const { bridge, sent } = after('set B { hello 1  max-age 10 }  until 4s');
    expect([bridge('B').timers.maxAge, sent('B:p2')]).toEqual([20e6, [1, 3]]);
  });

  test('a setting that the root does not advertise sends no BPDU', () => {
    expect(after('set A:p1 { cost 7 }  until 4s').sent('A:p1')).toEqual([1, 3]);
  });

  test("the root's better priority is sent at once", () => {
    expect(after('set A { priority 0 }  until 0.5s').bridge('C').root.priority).toBe(0);
  });

  test("a port's cost moves the root port", () => {
    holds(triangle({ all }) + 'scenario "dearer" { set C:p1 { cost 900000 }  expect C:p2 root forwarding }');
  });

  test("the upstream port's priority chooses between parallel links", () => {
    const { outcome, port } = observe(`network { ${all} }  switch A, B  link A:p1 -- B:p1  link A:p2 -- B:p2
      scenario "prefer" { set A:p2 { priority 64 } }`);
    expect(port('B:p2')).toMatchObject({ role: 'root', heard: { port: { priority: 64, number: 2 } } });
    expect(outcome.rootChanges).toMatchObject([{ switch: 1, rootPort: 1 }]);
  });

  test("a switch's priority decides a link that it does not reach the root by", () => {
    const { outcome, port } = after('set C { priority 8192 }');
    expect([port('C:p2').role, port('B:p2').role]).toEqual(['designated', 'alternate']);
    expect(outcome.rootChanges).toMatchObject([{ switch: 2, id: { priority: 8192 } }]);
  });

  test("a designated switch's new priority reaches its neighbour", () => {
    expect(after('set B { priority 8192 }').port('C:p2').heard!.bridge.priority).toBe(8192);
  });

  test('a new root, and a new cost, are each recorded', () => {
    const recorded = (event) => after(event).outcome.rootChanges.filter((change) => change.switch === 1);
    expect(recorded('set A { priority 0 }')).toMatchObject([{ root: { priority: 0 } }]);
    expect(recorded('set B:p1 { cost 3 }')).toMatchObject([
      protocol === 'mst' ? { region: { internalCost: 3 } } : { rootCost: 3 },
    ]);
    expect(recorded('set B:p2 { cost 3 }')).toEqual([]);
  });

  test('PortFast acts as soon as it is set, and ends when it is removed', () => {
    const plug = (lines) =>
      observe(
        `network { ${all} }  switch A  host H  link L A:p1 -- H { down }  scenario "plug" { restore L  ${lines} }`,
      );
    const set = plug('at 4s set A:p1 { portfast }');
    expect([set.story('A:p1').at(-1), set.causes('A:p1').at(-1), set.port('A:p1').edge]).toEqual([
      '4 designated forwarding',
      '4 portfast',
      true,
    ]);
    expect(plug('set A:p1 { portfast }  at 4s set A:p1 { portfast off }').port('A:p1')).toMatchObject({
      state: 'forwarding',
      edge: false,
    });
  });
});
