// Runs configuration lines as IOS and its imitators would. Indentation is not needed: a command that the current mode
// does not know is tried globally, and then ends that mode.
import { ensure } from '../../base/collections.js';
import type { Capture } from '../../device/capture.js';
import { emptyRegion, interfaceIn, type Config, type Interface, type RegionConfig } from '../../device/config.js';
import { readHint } from '../../device/hints.js';
import { IMPORT_LIMITS } from '../../device/limits.js';
import { overLimit, type InputLine, type Notes } from '../../device/notes.js';
import { unionVlans } from '../../network/vlans.js';
import { parseList } from '../common/values.js';
import { hostnameOf } from '../log/sections.js';
import type { ConfigReader } from '../platform.js';
import { INTERFACE, normalise, pattern, Refusal, Unmodelled, type CommandContext, type Commands } from './command.js';
import { quoteCommand } from './quote.js';

export interface CliSyntax {
  /** The ports that follow the word `interface`. Undefined if any is no port. */
  ports(range: string): string[] | undefined;
  /** For what that line says besides their names. */
  enter?(port: Interface, range: string): void;
  /** Respells a line that has been through `normalise`, with `no` for its negation. */
  respell?(line: string): string;
  /** The command that opens the MST region's block. */
  region?: RegExp;
  /** Commands that only a switch takes, and those that draw a warning unless a table has them. */
  switching: RegExp;
  spanningTree: RegExp;
  switchCommands: Commands<Config>;
  portCommands: Commands<Interface>;
  regionCommands?: Commands<RegionConfig>;
  /** Commands that bear on loops or recovery and that the model lacks, with their names. */
  unmodelled: readonly (readonly [RegExp, string])[];
  finish?(config: Config, notes: Notes): void;
}

const TEMPLATE = pattern('(?:template|port-profile(?: type \\S+)?) (\\S+)');
const USE_TEMPLATE = pattern('(?:source template|inherit port-profile) (\\S+)');
const OTHER_MODE = pattern(
  'ex~it|end|abort|quit|return|\\^z|(?:line|router|vrf|class-map|policy-map|route-map|key chain|monitor session|' +
    'ipv?6? (?:access-list|dhcp pool|sla|vrf)|spanning-tree pseudo-information|control-plane)(?: .*)?',
);

/** For the limit on settings: this many ranges of a VLAN list cost about as much as one. */
const RANGES_IN_A_SETTING = 16;

function rangesIn(target: Config | RegionConfig | Interface): number {
  if ('instances' in target) return [...target.instances.values()].reduce((sum, vlans) => sum + vlans.length, 0);
  return 'vlans' in target
    ? target.vlans.length + target.deletedVlans.length + (target.stopped?.vlans.length ?? 0)
    : (target.allowed?.length ?? 0);
}

export function isCliConfig({ spanningTree, switchCommands, ports, respell }: CliSyntax, lines: InputLine[]): boolean {
  return lines.some((line) => {
    if (!/^ *[his]/i.test(line.text)) return false;
    const command = respell?.(normalise(line.text)) ?? normalise(line.text);
    if (hostnameOf(line)) return true;
    if (spanningTree.test(command)) return switchCommands.some(([form]) => form.test(command));
    return !!ports(INTERFACE.exec(command)?.[1].slice(0, 100) ?? '');
  });
}

export class CliReader implements ConfigReader {
  private readonly block: CommandContext['block'] = {};
  private lastChange?: InputLine;
  /** An array holds the ports being configured, and is empty in an interface that is no port, such as `Vlan1`. */
  private mode: Interface[] | 'global' | 'region' | 'other' | { template: InputLine[] } = 'global';
  private indented = false;
  private work = 0;

  constructor(
    private readonly syntax: CliSyntax,
    private readonly config: Config,
    private readonly notes: Notes,
  ) {}

  read({ lines, typed }: Pick<Capture, 'lines' | 'typed'>): InputLine | undefined {
    for (const line of lines) {
      if (/^ *[!#;]/.test(line.text)) this.comment(line);
      else this.run(line, false);
    }
    if (!typed) this.mode = 'global';
    return this.lastChange;
  }

  finish(): void {
    this.syntax.finish?.(this.config, this.notes);
  }

  private run(at: InputLine, inTemplate: boolean): void {
    const { config, syntax, block } = this;
    const whole = syntax.respell?.(normalise(at.text)) ?? normalise(at.text);
    const [, negation, command] = /^(no |default )?(.*)$/.exec(whole)!;
    const entered = { on: !negation, at, config, block, spend: (settings: number) => this.spend(settings, at) };
    const indented = at.text.startsWith(' ');
    const leavesBlock = this.indented && !indented;
    this.indented = indented;
    if (typeof this.mode === 'object' && 'template' in this.mode) {
      if (indented) return void this.mode.template.push(at);
      this.mode = 'global';
    }
    if (syntax.switching.test(whole)) config.switching = true;
    if (!indented && /^version \d+\.\d+$/.test(whole)) config.version = Number(whole.slice('version '.length));
    if (!inTemplate && this.changeMode(command, entered)) return;
    const feature = entered.on && syntax.unmodelled.find(([form]) => form.test(command))?.[1];
    if (feature) this.notes.warnOfLine('not-modelled', at, `${feature} is not modelled.`);

    const { mode } = this;
    if (Array.isArray(mode)) {
      this.spend(mode.length, at);
      const template = inTemplate ? undefined : USE_TEMPLATE.exec(whole)?.[1];
      if (template) return this.useTemplate(template, at);
      if (this.apply(syntax.portCommands, mode, command, entered)) return;
    }
    if (mode === 'region' && this.apply(syntax.regionCommands!, [config.region], command, entered)) return;
    // Inside NX-OS's pseudo-information or a routing process, `vlan 10` is not the global command.
    if (mode === 'other' && indented && !syntax.spanningTree.test(command)) return;
    if (!inTemplate && this.apply(syntax.switchCommands, [config], command, entered)) this.mode = 'global';
    else if (
      !Array.isArray(mode) &&
      /^(spa|stp|sw|channel-g|port )/.test(command) &&
      syntax.portCommands.some(([form]) => form.test(command))
    ) {
      const message = `${quoteCommand(whole)} is an interface's command, but the input does not show which interface it was typed under. It is left out.`;
      this.notes.warnOfLine('refused-line', at, message);
    } else if (syntax.spanningTree.test(command) && !feature) {
      this.notes.warnOfLine('not-modelled', at, `${quoteCommand(whole)} is not modelled.`);
    } else if (leavesBlock && !/^(sw|no sw)/.test(whole)) this.mode = 'global';
  }

  private changeMode(command: string, { on, at }: CommandContext): boolean {
    const range = INTERFACE.exec(command)?.[1];
    const template = TEMPLATE.exec(command)?.[1];
    if (range) this.enterInterfaces(range, on, at);
    else if (this.syntax.region?.test(command)) {
      if (!on) this.config.region = emptyRegion();
      this.mode = on ? 'region' : 'global';
    } else if (template && on && !this.indented) {
      this.mode = { template: ensure(this.config.templates, template, () => []) };
    } else if (
      OTHER_MODE.test(command) &&
      !(Array.isArray(this.mode) && /^(ip )?vrf (forw|memb|attach|\S+$)/.test(command))
    ) {
      this.mode = /^(router|spanning)/.test(command) ? 'other' : 'global';
      if (command.startsWith('spanning'))
        this.notes.warnOfLine('not-modelled', at, `${quoteCommand(command)} is not modelled.`);
    } else return false;
    return true;
  }

  private enterInterfaces(range: string, on: boolean, at: InputLine): void {
    const { config } = this;
    const names = this.syntax.ports(range);
    const vlan = parseList(/^vl(?:an?|anif|an-interface)? ?(\d+)$/.exec(range)?.[1] ?? '');
    const parent = config.interfaces.get(this.syntax.ports(/^(.*)\.\d+$/.exec(range)?.[1] ?? '')?.[0] ?? '');
    // Only a routed port has subinterfaces.
    if (parent && on && !parent.mode) parent.routed ??= true;
    if (vlan && on) config.routedVlans = unionVlans(config.routedVlans, vlan);
    if (
      !names &&
      (/^int\S* r/i.test(at.text.trim()) || /^(e|f|g|te)[a-z]* ?[\d/]+[,-]/.test(range)) &&
      !range.startsWith('vl')
    )
      this.notes.warnOfLine(
        'refused-line',
        at,
        'This range of interfaces cannot be read, so its commands are left out.',
      );
    if (!on) for (const name of names ?? []) config.interfaces.delete(name);
    this.mode = (on ? (names ?? []) : []).map((name) => interfaceIn(config, name, at));
    for (const port of this.mode) this.syntax.enter?.(port, range);
    this.spend(this.mode.length + config.routedVlans.length / RANGES_IN_A_SETTING, at);
  }

  private spend(settings: number, at: InputLine): void {
    this.work += settings;
    if (this.work > IMPORT_LIMITS.settings)
      throw overLimit(at, IMPORT_LIMITS.settings, 'settings in one configuration');
  }

  private useTemplate(name: string, at: InputLine): void {
    const lines = this.config.templates.get(name);
    if (!lines)
      this.notes.warnOfLine('not-modelled', at, 'This template is not defined above, so its commands are missing.');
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
          this.notes.warnOfLine(
            'not-modelled',
            entered.at,
            `${quoteCommand(entered.on ? command : `no ${command}`)} is not modelled.`,
          );
          return true;
        }
        if (!(error instanceof Refusal)) throw error;
        const message = `A switch refuses ${quoteCommand(command)}: ${error.message}. The line is left out.`;
        this.notes.warnOfLine('refused-line', entered.at, message);
      }
      return true;
    }
    return false;
  }

  private comment(line: InputLine): void {
    const { config, mode } = this;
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
