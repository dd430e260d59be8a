// The two ends of a link that disagree, and edge features on ports that face a switch.
import { endOf, farEnds } from '../../network/channels.js';
import type { Diagnostic, Fix } from '../../network/diagnostic.js';
import { portLabel } from '../../network/labels.js';
import type { Network, Port, PortRef } from '../../network/model.js';
import { type Link } from '../../network/model.js';
import { joinsSwitches } from '../../network/ports.js';
import { isPerVlan } from '../../network/settings.js';
import { finding, type Design } from './design.js';
import { onPort } from './edits.js';

export function checkLinkEnds(design: Design): Diagnostic[] {
  const { network } = design;
  const found: Diagnostic[] = [];
  for (const { ends } of design.cables) {
    const managed = ends.filter((end) => network.switches[end.switch].protocol !== 'none');
    const first = managed.length > 1 && design.port(managed[0]);
    const other =
      first && managed.find((end) => design.port(end).mode !== first.mode || design.port(end).native !== first.native);
    if (other) found.push(mismatch(design, managed[0], other));
  }
  return found;
}

function mismatch(design: Design, a: PortRef, b: PortRef): Diagnostic {
  const { network } = design;
  const label = (end: PortRef): string => portLabel(network, end);
  const perVlan = [a, b].every((end) => isPerVlan(network.switches[end.switch].protocol));
  const { mode } = design.port(a);
  if (mode !== design.port(b).mode) {
    const [access, trunk] = mode === 'access' ? [a, b] : [b, a];
    const { written, place } = design.port(access);
    return finding(
      'trunk-mismatch',
      written.access ?? place,
      `${label(access)} is an access port, but ${label(trunk)} at the other end is a trunk. ` +
        (perVlan ? 'PVST+ blocks the access port as type-inconsistent.' : "Only the trunk's native VLAN gets across."),
      [{ title: `Make ${label(access)} a trunk`, edits: [onPort(access, 'access', null)] }],
    );
  }
  const setting = mode === 'trunk' ? 'native' : 'access';
  const [odd, usual] = design.port(b).written[setting] ? [b, a] : [a, b];
  const [oddVlan, usualVlan] = [design.port(odd).native, design.port(usual).native];
  const match = (end: PortRef, vlan: number): Fix => ({
    title: `Set ${setting} ${vlan} on ${label(end)}`,
    edits: [onPort(end, setting, `${vlan}`)],
  });
  return finding(
    'native-vlan-mismatch',
    design.port(odd).written[setting] ?? design.port(odd).place,
    `${label(odd)} has ${setting} VLAN ${oddVlan}, but ${label(usual)} at the other end has ${usualVlan}. ` +
      (perVlan && mode === 'trunk'
        ? 'PVST+ blocks those VLANs on this trunk.'
        : 'Untagged frames leak from one VLAN into the other.'),
    [match(usual, oddVlan), match(odd, usualVlan)],
  );
}

export function checkEdgeFeatures(design: Design): Diagnostic[] {
  const { network } = design;
  const found: Diagnostic[] = [];
  network.switches.forEach((sw, index) => {
    if (sw.protocol === 'none') return;
    sw.ports.forEach((port, position) => {
      if (!port.portFast && port.bpduFilter !== 'on') return;
      const ref = { switch: index, port: position };
      const peer = switchFacing(network, ref, port);
      if (!peer) return;
      const faces = `${portLabel(network, ref)} faces a switch (${portLabel(network, peer)})`;
      const off = (feature: string, setting: string): Fix => ({
        title: `Turn ${feature} off on ${portLabel(network, ref)}`,
        edits: [onPort(ref, setting, 'off')],
      });
      if (port.bpduFilter === 'on') {
        const message = `${faces} but has BPDU filter, so spanning tree cannot see this link or block a loop through it.`;
        found.push(
          finding('bpdufilter-to-switch', port.written.bpdufilter ?? port.place, message, [
            off('BPDU filter', 'bpdufilter'),
          ]),
        );
      } else if (port.bpduGuard === 'off' || !isSpare(network, port, peer)) {
        const harm =
          port.bpduGuard === 'off'
            ? 'It forwards as soon as it comes up, so it can loop until a BPDU arrives.'
            : 'PortFast is for hosts, and BPDU guard shuts the port down at the first BPDU.';
        const message = `${faces} but has PortFast. ${harm}`;
        found.push(
          finding('portfast-to-switch', port.written.portfast ?? port.place, message, [off('PortFast', 'portfast')]),
        );
      }
    });
  });
  return found;
}

/** A port across the link that sends BPDUs. */
function switchFacing(network: Network, ref: PortRef, { link }: Port): PortRef | undefined {
  const own = network.links[link ?? -1] as Link | undefined;
  for (const end of own && joinsSwitches(own) ? farEnds(own, endOf(own, ref)) : [])
    if (end.kind === 'port' && network.switches[end.switch].protocol !== 'none') return end;
  return undefined;
}

/** Not plugged in until a scenario does it, to put the guard to the test. */
function isSpare(network: Network, port: Port, peer: PortRef): boolean {
  return network.links[port.link!].down || network.switches[peer.switch].down;
}
