import { runScenario } from '../../language/analysis/runs/scenario.js';
import { networkOf } from '../support/topo.js';

export { networkOf };

/** Runs the lines as the text's only scenario. */
export function play(text, lines) {
  const network = networkOf(`${text}\nscenario "test" { ${lines} }`);
  return { network, outcome: runScenario(network, network.scenarios[0]) };
}

/** A is the root, and C blocks L3. */
export function triangle({ network = '', a = '', b = '', c = '', l1 = '', l2 = '', l3 = '' } = {}) {
  return `network { ${network} }
switch A { priority 4096 ${a} }
switch B { ${b} }
switch C { ${c} }
link L1 A:p1 -- B:p1 { ${l1} }
link L2 A:p2 -- C:p1 { ${l2} }
link L3 B:p2 -- C:p2 { ${l3} }`;
}

/** D1 and D2 are linked, and each of A1, A2 and A3 has a link to both. */
export function block({ network = '', d1 = 'priority 4096', d2 = 'priority 8192', a1 = '', trunk = '' } = {}) {
  return `network { ${network} }
switch D1 { ${d1} }
switch D2 { ${d2} }
switch A1 { ${a1} }
switch A2, A3
link Trunk D1 -- D2 { ${trunk} }
${[1, 2, 3].map((n) => `link A${n} -- D1\nlink A${n} -- D2`).join('\n')}`;
}

/** S1 is the root. */
export function chain(count, network = '', closed = false) {
  const names = Array.from({ length: count }, (_, i) => `S${i + 1}`);
  const links = names.slice(closed ? 0 : 1).map((name) => `link ${names.at(names.indexOf(name) - 1)} -- ${name}`);
  return `network { ${network} }
switch S1 { priority 4096 }
switch S2 { priority 8192 }
switch ${names.slice(2).join(', ')}
${links.join('\n')}`;
}

export const LOAD_SHARING = `network { protocol pvst  vlans 1-6 }
switch Dist1 { vlan 1,3,5 root primary  vlan 2,4,6 root secondary }
switch Dist2 { vlan 2,4,6 root primary  vlan 1,3,5 root secondary }
switch Access
link Trunk Dist1:Te0/1 -- Dist2:Te0/1
link Up1 Access:Gi0/1 -- Dist1:Gi0/1
link Up2 Access:Gi0/2 -- Dist2:Gi0/1`;
