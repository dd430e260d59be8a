// Finds settings that do nothing where they stand. One counts as used if it acts on any switch that it reaches, at
// the start or after any `set`: so a default for a mixed network, or one that waits for a migration, is not reported.
import type { Fix, Place, Severity } from '../../network/diagnostic.js';
import type { Network, Port, Switch, TreeValue, Written } from '../../network/model.js';
import { isPerVlan, isRapid, regionOf } from '../../network/settings.js';
import { formatVlans, intersectVlans, unionVlans, type VlanSet } from '../../network/vlans.js';
import { listed, named, type Code } from '../../syntax/messages.js';
import { settingIn, type Scope } from '../../syntax/vocabulary/settings.js';
import { addToHeader, addVlans } from '../settings/header-fixes.js';
import type { Settings } from '../settings/settings.js';
import type { Drafts } from '../topology/drafts.js';
import { addSwitchVlans } from '../topology/vlans.js';

/** Why a setting does nothing. */
interface Verdict {
  message: string;
  code?: Code;
  severity?: Severity;
  fixes?: () => Fix[];
}

export class Effects {
  /** Undefined for a setting that has been seen to act. */
  private readonly verdicts = new Map<Place, Verdict | undefined>();
  /** Kept separately: a guard that the protocol allows may still cover no port. */
  private readonly guardVerdicts = new Map<Place, Verdict | undefined>();

  constructor(
    private readonly network: Network,
    private readonly drafts: Drafts,
  ) {}

  judgeSwitch(sw: Switch): void {
    this.judgeProtocol(sw, 'switch', sw.written);
  }

  judgeTrees(sw: Switch): void {
    for (const entry of sw.priority) this.judge(entry.place!, this.treeVerdict(sw, entry));
    for (const entry of [...sw.hello, ...sw.maxAge, ...sw.forwardDelay]) {
      if (!entry.instance || sw.protocol !== 'mst') this.judge(entry.place!, this.treeVerdict(sw, entry));
      else {
        const message = `MST has one set of timers, those of instance 0, so ${entry.macro ? 'a diameter' : 'this'} does nothing in instance ${entry.instance}.`;
        this.drafts.report.warning('no-effect', message, entry.place!);
      }
    }
  }

  /** For the switch-wide forms, which depend on the ports that each switch has. */
  judgeGuards(sw: Switch, wide: Settings): void {
    if (sw.protocol === 'none' || !(wide.bpduguard || wide.bpdufilter || wide.recovery)) return;
    for (const word of ['bpduguard', 'bpdufilter'] as const) {
      if (!wide[word] || !sw.ports.some((port) => port.portFast || port.mode === 'access')) continue;
      const message = `On a switch, ${word} covers only PortFast ports, and ${named(sw.name)} has none. Add portfast, or put ${word} on the ports.`;
      this.judge(
        wide.written[word]!,
        sw.ports.some((port) => port.portFast) ? undefined : { message },
        this.guardVerdicts,
      );
    }
    if (!wide.recovery) return;
    const guarded =
      wide.bpduguard ||
      sw.ports.some((port) => port.bpduGuard !== 'off' || port.udld !== 'off' || port.end !== undefined);
    const message = `recovery brings back error-disabled ports, and ${named(sw.name)} has no bpduguard, udld or EtherChannel to disable one.`;
    this.judge(wide.written.recovery!, guarded ? undefined : { message, severity: 'info' }, this.guardVerdicts);
  }

  judgePort(sw: Switch, port: Port, own: Settings): void {
    for (const entry of port.cost) this.judge(entry.place!, this.treeVerdict(sw, entry) ?? notCarried(sw, port, entry));
    for (const entry of port.priority)
      this.judge(entry.place!, this.treeVerdict(sw, entry) ?? notCarried(sw, port, entry));
    this.judgeProtocol(sw, 'port', own.written);
    if (own.portfast === 'network') {
      const message = `Bridge Assurance acts only under rstp, rapid-pvst and mst, and ${runs(sw)}.`;
      this.judge(own.written.portfast!, isRapid(sw.protocol) ? undefined : { message }, this.guardVerdicts);
    }
    if (own.bpduguard) {
      const message = 'bpdufilter on the same port drops every BPDU before bpduguard can see it.';
      this.judge(own.written.bpduguard!, port.bpduFilter === 'on' ? { message } : undefined, this.guardVerdicts);
    }
    if (port.written.vlans && port.allowed.length) this.judge(port.written.vlans, this.missingVlans(sw, port.allowed));
  }

  report(): void {
    const { report } = this.drafts;
    for (const [place, verdict] of [...this.verdicts, ...this.guardVerdicts]) {
      if (!verdict) continue;
      const fixes = [...(verdict.fixes?.() ?? []), ...report.removal(place)];
      report.note(verdict.severity ?? 'warning', verdict.code ?? 'no-effect', verdict.message, place, fixes);
    }
  }

  private judgeProtocol(sw: Switch, scope: Scope, written: Written): void {
    for (const word in written) {
      const protocols = settingIn(scope, word)?.onlyUnder;
      if (!protocols) continue;
      if (protocols === 'managed') this.judge(written[word]!, unmanaged(sw));
      else if (protocols.includes(sw.protocol)) this.judge(written[word]!, undefined);
      else
        this.judge(written[word]!, {
          message: `${word} acts only under ${listed(protocols, 'and')}, and ${runs(sw)}.`,
        });
    }
  }

  private judge(place: Place, verdict: Verdict | undefined, verdicts = this.verdicts): void {
    if (!verdict || !verdicts.has(place)) verdicts.set(place, verdict);
  }

  private treeVerdict(sw: Switch, { vlans, instance }: TreeValue): Verdict | undefined {
    if (sw.protocol === 'none' || (!vlans && instance === undefined)) return unmanaged(sw);
    if (vlans ? !isPerVlan(sw.protocol) : sw.protocol !== 'mst') {
      const needed = vlans ? 'pvst' : 'mst';
      const message = `${vlans ? 'A vlan prefix acts only under pvst and rapid-pvst' : 'An instance prefix acts only under mst'}, and ${runs(sw)}.`;
      if (sw.written.protocol) return { message };
      // An error: with no protocol written, the user surely forgot it, and the results would mislead.
      const fixes = (): Fix[] => addToHeader(`protocol ${needed}`, this.drafts);
      return { message: `${message} Add "protocol ${needed}" to the network block.`, severity: 'error', fixes };
    }
    if (vlans) return this.missingVlans(sw, vlans);
    const region = regionOf(this.network, sw);
    if (instance === 0 || region?.instances.some(({ number }) => number === instance)) return undefined;
    const lack = region
      ? `The region ${named(region.label)} has no instance ${instance}`
      : `${named(sw.name)} is in no region, so it has only instance 0`;
    return { message: `${lack}. Map VLANs to it in the switch's region: instance ${instance} vlans 10,20.` };
  }

  /** A verdict if the switch has none of these VLANs. */
  private missingVlans(sw: Switch, vlans: VlanSet): Verdict | undefined {
    const existing = intersectVlans(vlans, this.network.vlans);
    if (existing.length) {
      if (!sw.vlans || intersectVlans(existing, sw.vlans).length) return undefined;
      const message = `${named(sw.name)} does not have VLAN ${formatVlans(existing)}, so this does nothing. Add it to the switch's vlans.`;
      return { message, code: 'unknown-vlan', fixes: () => addSwitchVlans(existing, sw) };
    }
    const message = `VLAN ${formatVlans(vlans)} does not exist, so this does nothing. List it in the network block: vlans ${formatVlans(unionVlans(vlans, this.network.vlans))}.`;
    return { message, code: 'unknown-vlan', fixes: () => addVlans(vlans, this.network.vlans, this.drafts) };
  }
}

function runs(sw: Switch): string {
  return `${named(sw.name)} runs ${sw.protocol === 'none' ? 'no spanning tree' : sw.protocol}${sw.written.protocol ? '' : ', the default'}`;
}

function unmanaged(sw: Switch): Verdict | undefined {
  return sw.protocol === 'none' ? { message: `This does nothing, since ${runs(sw)}.` } : undefined;
}

function notCarried(sw: Switch, port: Port, { vlans }: TreeValue): Verdict | undefined {
  if (!vlans || intersectVlans(vlans, port.vlans).length) return undefined;
  return {
    message: `This does nothing, since ${named(sw.name)}:${named(port.name)} does not carry VLAN ${formatVlans(vlans)}.`,
  };
}
