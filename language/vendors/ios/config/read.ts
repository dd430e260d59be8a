// Runs configuration lines as a device would. Indentation is not needed: a command that the current mode does not
// know is tried globally, and then ends that mode.
import { ensure } from '../../../base/collections.js';
import { type Config, emptyInterface, emptyRegion, type Interface, type RegionConfig } from '../../../device/config.js';
import { readHint } from '../../../device/hints.js';
import { IMPORT_LIMITS } from '../../../device/limits.js';
import { type InputLine, type Notes, overLimit } from '../../../device/notes.js';
import { unionVlans } from '../../../network/vlans.js';
import { hostnameOf } from '../sections.js';
import { interfaceName, interfaceRange, parseList } from '../values.js';
import {
  type CommandContext,
  type Commands,
  INTERFACE,
  normalise,
  pattern,
  Refusal,
  REGION,
  SPANNING_TREE,
  Unmodelled,
} from './command.js';
import { PORT_COMMANDS } from './port-commands.js';
import { REGION_COMMANDS, SWITCH_COMMANDS } from './switch-commands.js';
import { quoteCommand, unmodelledFeature } from './unmodelled.js';

// Routers print these two spanning-tree lines as well.
const SWITCHING = pattern('spa~nning-tree (?!mode pvst|extend).*|(?:no )?sw~itchport(?: .*)?|vlan LIST');
const TEMPLATE = pattern('(?:template|port-profile(?: type \\S+)?) (\\S+)');
const USE_TEMPLATE = pattern('(?:source template|inherit port-profile) (\\S+)');
const OTHER_MODE = pattern(
  'ex~it|end|abort|\\^z|(?:line|router|vrf|class-map|policy-map|route-map|key chain|monitor session|' +
    'ipv?6? (?:access-list|dhcp pool|sla|vrf)|spanning-tree pseudo-information|control-plane)(?: .*)?',
);
const NXOS = /^(feature [a-z]|vdc |boot nxos|switchname |version \d+\.\d+\(\w+\)|system default switchport)/;
const EOS =
  /^(transceiver qsfp|service routing protocols model|mlag configuration|interface management ?[01]$|no aaa root)/;

/** For the limit on settings: this many ranges of a VLAN list cost about as much as one. */
const RANGES_IN_A_SETTING = 16;

function rangesIn(target: Config | RegionConfig | Interface): number {
  if ('instances' in target) return [...target.instances.values()].reduce((sum, vlans) => sum + vlans.length, 0);
  return 'vlans' in target
    ? target.vlans.length + target.deletedVlans.length + (target.stopped?.vlans.length ?? 0)
    : (target.allowed?.length ?? 0);
}

/** Whether these lines are a configuration or a part of one, rather than output or prose. */
export function isConfig(lines: InputLine[]): boolean {
  return lines.some((line) => {
    if (!/^ *[his]/i.test(line.text)) return false;
    const command = normalise(line.text);
    if (hostnameOf(line)) return true;
    if (SPANNING_TREE.test(command)) return SWITCH_COMMANDS.some(([form]) => form.test(command));
    return !!interfaceRange(INTERFACE.exec(command)?.[1] ?? '', 1);
  });
}

export class ConfigReader {
  private lastChange?: InputLine;
  /** An array holds the ports being configured, and is empty in an interface that is no port, such as `Vlan1`. */
  private mode: Interface[] | 'global' | 'region' | 'other' | { template: InputLine[] } = 'global';
  private indented = false;
  private work = 0;

  constructor(
    readonly config: Config,
    private readonly notes: Notes,
  ) {}

  /** Gives the last line that changed something which spanning tree depends on. */
  read(lines: InputLine[]): InputLine | undefined {
    for (const line of lines) {
      if (/^ *[!#]/.test(line.text)) this.comment(line);
      else this.run(line, false);
    }
    return this.lastChange;
  }

  private run(at: InputLine, inTemplate: boolean): void {
    const { config } = this;
    const whole = normalise(at.text);
    const [, negation, command] = /^(no |default )?(.*)$/.exec(whole)!;
    const entered = { on: !negation, at, config };
    const indented = at.text.startsWith(' ');
    const leavesBlock = this.indented && !indented;
    this.indented = indented;
    if (typeof this.mode === 'object' && 'template' in this.mode) {
      if (indented) return void this.mode.template.push(at);
      this.mode = 'global';
    }
    this.recognise(whole, indented);
    if (!inTemplate && this.changeMode(command, entered)) return;
    const feature = entered.on && unmodelledFeature(command);
    if (feature) this.notes.warn('not-modelled', at, `${feature} is not modelled.`);

    const { mode } = this;
    if (Array.isArray(mode)) {
      this.spend(mode.length, at);
      const template = inTemplate ? undefined : USE_TEMPLATE.exec(whole)?.[1];
      if (template) return this.useTemplate(template, at);
      if (this.apply(PORT_COMMANDS, mode, command, entered)) return;
    }
    if (mode === 'region' && this.apply(REGION_COMMANDS, [config.region], command, entered)) return;
    // Inside NX-OS's pseudo-information or a routing process, `vlan 10` is not the global command.
    if (mode === 'other' && indented && !SPANNING_TREE.test(command)) return;
    if (!inTemplate && this.apply(SWITCH_COMMANDS, [config], command, entered)) this.mode = 'global';
    else if (SPANNING_TREE.test(command) && !feature) {
      this.notes.warn('not-modelled', at, `${quoteCommand(whole)} is not modelled.`);
    } else if (leavesBlock && !/^(sw|no sw)/.test(whole)) this.mode = 'global';
  }

  /** Notes any sign of the operating system, its version, and whether the device is a switch. */
  private recognise(command: string, indented: boolean): void {
    const { config } = this;
    // `export` writes IOS, but for a pair's commands.
    if (NXOS.test(command) && !config.hints.size) config.os ??= 'nxos';
    if (EOS.test(command) && !config.hints.size) config.os = 'eos';
    if (SWITCHING.test(command)) config.switching = true;
    const version = indented ? undefined : /^version (\d+\.\d+)$/.exec(command);
    if (version) config.version = Number(version[1]);
  }

  private changeMode(command: string, { on, at }: CommandContext): boolean {
    const range = INTERFACE.exec(command)?.[1];
    const template = TEMPLATE.exec(command)?.[1];
    if (range) this.enterInterfaces(range, on, at);
    else if (REGION.test(command)) {
      if (!on) this.config.region = emptyRegion();
      this.mode = on ? 'region' : 'global';
    } else if (template && on && !this.indented) {
      this.mode = { template: ensure(this.config.templates, template, () => []) };
    } else if (OTHER_MODE.test(command) && !(Array.isArray(this.mode) && /^(ip )?vrf (forw|memb|\S+$)/.test(command))) {
      this.mode = /^(router|spanning)/.test(command) ? 'other' : 'global';
      if (command.startsWith('spanning'))
        this.notes.warn('not-modelled', at, `${quoteCommand(command)} is not modelled.`);
    } else return false;
    return true;
  }

  private enterInterfaces(range: string, on: boolean, at: InputLine): void {
    const { config } = this;
    const names = interfaceRange(range, IMPORT_LIMITS.interfaces);
    const vlan = parseList(/^vl(?:an?)? ?(\d+)$/.exec(range)?.[1] ?? '');
    const parent = config.interfaces.get(interfaceName(/^(.*)\.\d+$/.exec(range)?.[1] ?? '') ?? '');
    // Only a routed port has subinterfaces.
    if (parent && on && !parent.mode) parent.routed ??= true;
    if (vlan && on) config.routedVlans = unionVlans(config.routedVlans, vlan);
    if (
      !names &&
      (/^int\S* r/i.test(at.text.trim()) || /^(e|f|g|te)[a-z]* ?[\d/]+[,-]/.test(range)) &&
      !range.startsWith('vl')
    )
      this.notes.warn('refused-line', at, 'This range of interfaces cannot be read, so its commands are left out.');
    if (!on) for (const name of names ?? []) config.interfaces.delete(name);
    this.mode = (on ? (names ?? []) : []).map((name) =>
      ensure(config.interfaces, name, () => emptyInterface(name, at)),
    );

    if (config.interfaces.size > IMPORT_LIMITS.interfaces)
      throw overLimit(at, IMPORT_LIMITS.interfaces, 'interfaces on one switch');
    this.spend(this.mode.length + config.routedVlans.length / RANGES_IN_A_SETTING, at);
  }

  private spend(settings: number, at: InputLine): void {
    this.work += settings;
    if (this.work > IMPORT_LIMITS.settings)
      throw overLimit(at, IMPORT_LIMITS.settings, 'settings in one configuration');
  }

  private useTemplate(name: string, at: InputLine): void {
    const lines = this.config.templates.get(name);
    if (!lines) this.notes.warn('not-modelled', at, 'This template is not defined above, so its commands are missing.');
    this.spend(lines?.length ?? 0, at);
    for (const line of lines ?? []) this.run(line, true);
  }

  private apply<T extends Config | RegionConfig | Interface>(
    table: Commands<T>,
    targets: T[],
    command: string,
    entered: CommandContext,
  ): boolean {
    for (const [form, action] of table) {
      const words = form.exec(command)?.slice(1);
      if (!words) continue;
      try {
        for (const target of targets) {
          action(target, words, entered);
          if (words.some(Boolean))
            this.spend((rangesIn(target) + command.length / 4) / RANGES_IN_A_SETTING, entered.at);
        }
        if (targets.length && !/^(des|ip |vtp)/.test(command)) this.lastChange = entered.at;
      } catch (error) {
        if (error instanceof Unmodelled) {
          this.notes.warn('not-modelled', entered.at, `${quoteCommand(`no ${command}`)} is not modelled.`);
          return true;
        }
        if (!(error instanceof Refusal)) throw error;
        const message = `A switch refuses ${quoteCommand(command)}: ${error.message}. The line is left out.`;
        this.notes.warn('refused-line', entered.at, message);
      }
      return true;
    }
    return false;
  }

  private comment(line: InputLine): void {
    const { config, mode } = this;
    if (/^! ?device: .*EOS|^!RANCID-CONTENT-TYPE: arista/.test(line.text)) config.os = 'eos';
    const hint = readHint(line.text);
    const port = Array.isArray(mode) ? mode[0] : undefined;
    if (hint?.scope === 'switch') config.hints.set(hint.key, hint.value);
    else if (hint?.scope === 'port') port?.hints.set(hint.key, hint.value);
    else if (hint && /^\d{1,9}(\.\d{1,6})?$/.test(hint.value)) {
      // A `value` hint restores what `export` rounded in the line above, unless that line was edited since.
      const lists = port
        ? [port.cost, port.priority]
        : [config.priority, config.hello, config.maxAge, config.forwardDelay];
      const last = lists.map((list) => list.at(-1)).find((entry) => entry && entry.at === this.lastChange);
      if (last?.value === Number(hint.key)) last.value = Number(hint.value);
    }
  }
}
