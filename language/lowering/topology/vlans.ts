// Which VLANs exist, in the network and on each switch.
import { ensure } from '../../base/collections.js';
import type { Fix, Place } from '../../network/diagnostic.js';
import type { Network, Switch } from '../../network/model.js';
import {
  ALL_VLANS,
  formatVlans,
  hasVlan,
  intersectVlans,
  subtractVlans,
  unionVlans,
  vlanSet,
  type VlanSet,
} from '../../network/vlans.js';
import type * as ast from '../../syntax/generated/ast.js';
import { named } from '../../syntax/messages.js';
import { placeOf } from '../../syntax/text/places.js';
import { BadValue, readVlans } from '../../syntax/vocabulary/values.js';
import type { Drafts } from './drafts.js';
import { addVlans } from '../settings/header-fixes.js';
import type { Reporter } from '../reporter.js';

/** Gives one object for equal sets, since the engine caches by identity. */
export class VlanPool {
  private readonly byText = new Map([[formatVlans(ALL_VLANS), ALL_VLANS]]);
  private readonly singles = new Map<number, VlanSet>();
  private readonly intersections = new Map<VlanSet, Map<VlanSet, VlanSet>>();

  single(vlan: number): VlanSet {
    return ensure(this.singles, vlan, () => this.intern([[vlan, vlan]]));
  }

  intersection(a: VlanSet, b: VlanSet): VlanSet {
    const withB = ensure(this.intersections, b, () => new Map<VlanSet, VlanSet>());
    return ensure(withB, a, () => this.intern(intersectVlans(a, b)));
  }

  private intern(set: VlanSet): VlanSet {
    return ensure(this.byText, formatVlans(set), () => set);
  }
}

/** The `network` block's list, which must hold every VLAN of a switch, host or access port. Without one: those, and 1. */
export function existingVlans(drafts: Drafts, scenarios: readonly ast.Scenario[]): VlanSet {
  const { defaults, report } = drafts;
  const listed = defaults.vlans;
  if (listed?.length === 0) report.error('bad-value', 'A network has at least one VLAN.', defaults.written.vlans!);
  const used = new Set([drafts.vlanPool.single(1)]);
  const use = (vlans: VlanSet | number, place: Place, subject?: string): void => {
    if (typeof vlans === 'number') vlans = drafts.vlanPool.single(vlans);
    // On a switch, `all` means all of the network's.
    if (vlans === ALL_VLANS) return;
    if (!listed?.length) return void used.add(vlans);
    if (drafts.vlanPool.intersection(vlans, listed) === vlans) return;
    const missing = subtractVlans(vlans, listed);
    if (!missing.length) return;
    const message = `${subject ?? `VLAN ${formatVlans(missing)}`} does not exist: the network block lists VLAN ${formatVlans(listed)}.`;
    report.error('unknown-vlan', message, place, addVlans(missing, listed, drafts));
  };
  for (const { name, place, vlan, settings } of drafts.hosts) {
    if (settings.vlan) use(vlan, settings.written.vlan!);
    else if (vlan === 1 && !report.failed) use(vlan, place, `${named(name)} is in VLAN 1 by default, which`);
  }
  for (const sw of drafts.switches) {
    if (sw.settings.vlans) use(sw.settings.vlans, sw.settings.written.vlans!);
    for (const { settings } of sw.ports) if (settings.access) use(settings.access, settings.written.access!);
  }
  for (const item of scenarios.flatMap((scenario) => scenario.block.items)) {
    const step = item.$type === 'Timed' ? item.step : item;
    if (step.$type !== 'Event') continue;
    for (const setting of settingsNamingVlans(step, drafts)) {
      const vlans = readVlans(setting.value!);
      if (!(vlans instanceof BadValue)) use(vlans, placeOf(setting));
    }
  }
  return listed?.length ? listed : vlanSet([...used].flat());
}

/** Each `access` in a `set`, and the `vlans` of a switch. */
function settingsNamingVlans({ target, block }: ast.Event, { names }: Drafts): ast.Setting[] {
  const [first, second] = target.ends;
  const isSwitch = !second && first.port === undefined && names.get(first.node)?.kind === 'switch';
  return (block?.items ?? [])
    .flatMap((item) => (item.$type === 'Ports' ? (item.block.items as ast.Setting[]) : item))
    .filter(({ key, value, $container }) => {
      if (key?.toLowerCase() === 'access') return /^\d+$/.test(value!);
      return key?.toLowerCase() === 'vlans' && isSwitch && $container === block;
    });
}

/** Warns of a cabled access port, or a host on a trunk, whose VLAN the switch does not have. */
export function checkSwitchVlans({ switches, hosts, links }: Network, report: Reporter): void {
  for (const sw of switches) {
    if (!sw.vlans) continue;
    for (const { name, link, mode, native, allowed, written, place } of sw.ports) {
      if (link === undefined) continue;
      const hostVlans = links[link].ends.flatMap((end) => (end.kind === 'host' ? hosts[end.host].vlan : []));
      const needed = mode === 'access' ? [native] : hostVlans.filter((vlan) => hasVlan(allowed, vlan));
      const missing = subtractVlans(vlanSet(needed), sw.vlans);
      if (!missing.length) continue;
      const result =
        mode === 'access' ? `its access port ${named(name)} carries nothing` : `a host on ${named(name)} is cut off`;
      const message = `${named(sw.name)} does not have VLAN ${formatVlans(missing)}, so ${result}. Add it to the switch's vlans.`;
      report.warning('unknown-vlan', message, written.access ?? place, addSwitchVlans(missing, sw));
    }
  }
}

export function addSwitchVlans(missing: VlanSet, sw: Switch): Fix[] {
  const text = `vlans ${formatVlans(unionVlans(sw.vlans!, missing))}`;
  return [
    { title: `Add VLAN ${formatVlans(missing)} to ${named(sw.name)}`, edits: [{ place: sw.written.vlans!, text }] },
  ];
}
