// The network's settings as they stand at one moment of a scenario, so that each `set` builds on those before it.
import { ensure } from '../../base/collections.js';
import type { Link, Network, Port, Switch } from '../../network/model.js';
import type { Replacement, Target } from '../../network/scenario.js';
import type { Effects } from '../checks/effects.js';
import { checkPortRanges, checkSwitchRanges } from '../checks/ranges.js';
import { hasMacro, runMacros, type UpState } from '../settings/root-macro.js';
import { NO_SETTINGS, PER_TREE, withChange, type Settings } from '../settings/settings.js';
import { buildLink, buildPort, buildSwitch } from '../topology/build.js';
import type { Drafts, PortDraft } from '../topology/drafts.js';
import { checkPeerProtocol } from '../topology/pairs.js';

export interface Change {
  target: Target;
  settings: Settings;
}

export class ScenarioState {
  /** Counts toward MAX_SET_WORK. */
  work = 0;
  private readonly settings = new Map<{ settings: Settings }, Settings>();
  private readonly switches = new Map<number, Switch>();
  private readonly links = new Map<number, Link>();
  private readonly failed = new Map<string, boolean>();

  constructor(
    private readonly network: Network,
    private readonly drafts: Drafts,
    private readonly effects: Effects,
  ) {}

  get live(): UpState {
    return {
      switch: (index) => !this.isFailed({ kind: 'switch', switch: index }),
      end: (link, sw, port) =>
        !this.isFailed({ kind: 'link', link }) && !this.isFailed({ kind: 'port', switch: sw, port }),
    };
  }

  isFailed(target: Target): boolean {
    const changed = this.failed.size ? this.failed.get(targetKey(target)) : undefined;
    if (changed !== undefined) return changed;
    if (target.kind === 'switch') return this.network.switches[target.switch].down;
    if (target.kind !== 'link' || target.side !== undefined) return false;
    const link = this.network.links[target.link];
    return (link.channel?.[target.member ?? -1] ?? link).down;
  }

  setFailed(target: Target, failed: boolean): void {
    this.failed.set(targetKey(target), failed);
  }

  switch(index: number): Switch {
    return this.switches.get(index) ?? this.network.switches[index];
  }

  /** Returns a new version of each switch and link that the changes touch. */
  apply(changes: readonly Change[]): { switches: Replacement<Switch>[]; links: Replacement<Link>[] } {
    const { drafts } = this;
    const touched = new Map<number, Set<PortDraft>>();
    const touch = (port: PortDraft): void => void ensure(touched, port.owner.index, () => new Set()).add(port);
    const links: Replacement<Link>[] = [];
    for (const { target, settings } of changes) {
      if (target.kind === 'switch') {
        const draft = drafts.switches[target.switch];
        this.change(draft, settings);
        touched.set(target.switch, new Set(draft.ports));
      } else if (target.kind === 'port') {
        const draft = drafts.switches[target.switch].ports[target.port];
        this.change(draft, settings);
        touch(draft);
      } else if (target.kind === 'link') {
        const draft = drafts.links[target.link];
        const { name, channel } = this.network.links[target.link];
        const built = buildLink(draft, this.change(draft, settings), []);
        const value = {
          ...built,
          name,
          channel: channel?.map((member, i) => ({ ...member, speed: built.channel![i].speed })),
        };
        this.links.set(target.link, value);
        links.push({ index: target.link, value });
        if (settings.cost || settings.vlans || settings.shared !== undefined)
          for (const end of draft.ends) if (end.kind === 'port') touch(end);
      }
    }
    return { switches: Array.from(touched, ([index, ports]) => ({ index, value: this.rebuild(index, ports) })), links };
  }

  private settingsOf(draft: { settings: Settings }): Settings {
    return this.settings.get(draft) ?? draft.settings;
  }

  private change(draft: { settings: Settings }, change: Settings): Settings {
    const after = withChange(this.settingsOf(draft), change);
    this.settings.set(draft, after);
    for (const word of PER_TREE) this.work += after[word]?.length ?? 0;
    return after;
  }

  private rebuild(index: number, changed: Set<PortDraft>): Switch {
    const { drafts, effects, network } = this;
    const draft = drafts.switches[index];
    const before = this.switch(index);
    let settings = this.settingsOf(draft);
    const ports = draft.ports.map((port, i) => (changed.has(port) ? this.buildPort(port, settings) : before.ports[i]));
    this.work += ports.length;
    let sw = buildSwitch(draft, settings, before.mac, ports, network.vlans, before);
    if (hasMacro(settings)) {
      const now = { ...network, switches: network.switches.map((_, i) => (i === index ? sw : this.switch(i))) };
      this.work += network.switches.length + network.links.length;
      settings = runMacros(now, new Map([[index, settings]]), this.live, drafts.report).get(index)!;
      this.settings.set(draft, settings);
      sw = buildSwitch(draft, settings, before.mac, ports, network.vlans, before);
    }
    this.switches.set(index, sw);
    checkSwitchRanges(network, sw, drafts.report);
    checkPeerProtocol(sw, drafts.report);
    effects.judgeSwitch(sw);
    effects.judgeTrees(sw);
    effects.judgeGuards(sw, settings);
    for (const port of changed) {
      checkPortRanges(sw, ports[port.index], drafts.report);
      effects.judgePort(sw, ports[port.index], this.settingsOf(port));
    }
    return sw;
  }

  private buildPort(port: PortDraft, wide: Settings): Port {
    if (port.link === undefined)
      return buildPort(port, this.settingsOf(port), NO_SETTINGS, wide, false, this.drafts.vlanPool);
    const { shared } = this.links.get(port.link) ?? this.network.links[port.link];
    return buildPort(
      port,
      this.settingsOf(port),
      this.settingsOf(this.drafts.links[port.link]),
      wide,
      shared,
      this.drafts.vlanPool,
    );
  }
}

export function targetKey(target: Target): string {
  if (target.kind === 'port') return `${target.switch}:${target.port}`;
  return target.kind === 'switch'
    ? `s${target.switch}`
    : target.kind === 'host'
      ? `h${target.host}`
      : `l${target.link} ${target.member} ${target.side}`;
}
