// Networks of the shapes that the drawings have to cope with.
import { runScenario } from '../../language/analysis/runs/scenario.js';
import { compile } from '../../language/lowering/compile.js';
import { buildTimeline } from '../../language/report/timeline/build/run.js';
import { campus as campusText, ring as ringText } from '../bench/networks.js';

export function networkOf(text) {
  const { network, diagnostics } = compile(text);
  if (!network) throw new Error(diagnostics.map(({ place, message }) => `${place.line}: ${message}`).join('\n'));
  return network;
}

/** The first scenario as the page gets it, after JSON. */
export function timelineOf(text, extras = {}) {
  const network = networkOf(text);
  const scenario = network.scenarios[0] ?? { title: 'Settled', cold: false, events: [], pings: [], expectations: [] };
  return JSON.parse(
    JSON.stringify(buildTimeline(network, runScenario(network, scenario, { trace: true, history: true }), extras)),
  );
}

export const range = (count) => Array.from({ length: count }, (_, i) => i + 1);

export const triangle = (events = 'at 10s fail L1', settings = '') => `switch A { priority 4096 }
switch B, C
link L1 A -- B
link L2 A -- C
link L3 B -- C
network { ${settings} }
scenario "L1 is cut" { ${events} }`;

export const ring = (count) => `${ringText(count)}scenario "The ring breaks" { at 5s fail S0 -- S1 }`;

export const campus = (count, events = 'at 10s fail Core1 -- Dist1a') =>
  `${campusText(count)}scenario "A core link is cut" { ${events} }`;

export const OFFICE = `network "Head office" { protocol pvst  vlans 10,20,30,40 }
switch Core1 { vlan 10,30 priority 4096  vlan 20,40 priority 8192 }
switch Core2 { vlan 20,40 priority 4096  vlan 10,30 priority 8192 }
switch DistA1, DistA2, DistB1, DistB2 { priority 16384 }
switch Floor1 { port Fa0/5 { portfast  bpduguard } }
switch Floor2, Floor3, Floor4, Floor5, Floor6
host PC, Server { vlan 10 }
link Backbone Core1:Po1 -- Core2:Po1 { speed 10G  members 2 }
${['A', 'B']
  .flatMap((block, b) => [
    `link Dist${block}1:Te1/3 -- Dist${block}2:Te1/3`,
    ...[1, 2].flatMap((d) => [1, 2].map((core) => `link Core${core}:Te1/${2 * b + d} -- Dist${block}${d}:Te1/${core}`)),
    ...[1, 2, 3].flatMap((f) => [1, 2].map((d) => `link Floor${3 * b + f}:Gi0/${d} -- Dist${block}${d}:Gi0/${f}`)),
  ])
  .join('\n')}
link Floor1:Fa0/5 -- PC
link Floor6:Fa0/5 -- Server
scenario "DistA1 loses power" {
  ping PC -> Server every 1s
  at 10s fail DistA1
  expect no loop
  expect outage PC -> Server under 5s
}`;

export const ODDITIES = `switch Root { priority 4096 }
switch Left
switch Right { port p2 { guard loop } }
switch Closet
switch Desk { protocol none }
switch Spare
host PC, Printer
link P1 Root -- Left
link P2 Root -- Left
link Bundle Root -- Right { members 4 }
link Cross Left -- Right
segment Hub Left, Right, Closet, Closet, Printer
link Patch Closet -- Closet
link Right -- Desk
link Desk -- PC
scenario "Two things go wrong" { at 5s silence Cross from Left  at 40s fail P1 }`;
