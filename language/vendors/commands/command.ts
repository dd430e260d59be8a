// Tables of commands, matched as IOS and its imitators do: any keyword may be cut short.
import type { Config, TreeAssignment } from '../../device/config.js';
import { squeeze } from '../../device/lines.js';
import type { InputLine } from '../../device/notes.js';
import type { VlanSet } from '../../network/vlans.js';
import { parseList } from '../common/values.js';

export interface CommandContext {
  /** False after `no` or `default`. */
  on: boolean;
  at: InputLine;
  config: Config;
  /** The VLANs whose block this is in. */
  block: { vlans?: VlanSet };
  /** Counts toward the limit on settings, for a command that names its own ports. */
  spend(settings: number): void;
}

/** A value that the device would not take; the message says what it takes. */
export class Refusal {
  constructor(readonly message: string) {}
}

type CommandAction<T> = (target: T, words: (string | undefined)[], entered: CommandContext) => void;
export type Commands<T> = readonly (readonly [RegExp, CommandAction<T>])[];

/** A pattern is a regular expression in which `spa~nning-tree` is that word cut anywhere after the `~`. */
export function pattern(source: string): RegExp {
  const expanded = source
    .replace(/~([a-z\d-]+)/g, (_, rest: string) => [...rest].reduceRight((tail, next) => `(?:${next}${tail})?`, ''))
    .replaceAll('LIST', '(\\d[\\d,-]*)')
    .replaceAll('NUMBER', '(\\d+)');
  return new RegExp(`^(?:${expanded})$`);
}

export const INTERFACE = pattern('int~erface (?:r~ange )?(.+)');
export const SPANNING_TREE = pattern('spa~nning-tree .*');

/** As patterns expect a line: in lower case, with single spaces, none inside a list, and no trailing comment. */
export function normalise(text: string): string {
  const words = squeeze(text.toLowerCase()).replace(/(\d) ?([,-]) ?(?=\d)/g, '$1$2');
  return words.includes(' !') ? words.replace(/(?<!^des.{0,200}) !.*/, '') : words;
}

export function commands<T>(table: Record<string, CommandAction<T>>): Commands<T> {
  return Object.entries(table).map(([source, action]) => [pattern(source), action]);
}

/** For commands that are understood and change nothing in the model. */
export function harmless(): void {}

/** A setting that the model has only at its default. */
export class Unmodelled {}

/** For commands whose `no` form the model lacks. */
export function onlyAsDefault(_target: unknown, _words: unknown, { on }: CommandContext): void {
  if (!on) throw new Unmodelled();
}

export function numberIn(word: string | undefined, least: number, most: number, step = 1): number {
  const value = Number(word);
  if (value >= least && value <= most && value % step === 0) return value;
  throw new Refusal(`it takes ${step > 1 ? `a multiple of ${step}` : 'a number'} from ${least} to ${most}`);
}

export function listIn(word: string | undefined, least = 1): VlanSet {
  const list = parseList(word ?? '', least);
  if (!list) throw new Refusal(`it takes a list of numbers from ${least} to 4094`);
  return list;
}

/** The part of a command that names trees. Its two groups are the VLANs and the instances. */
export const TREES = '(?:v~lan(?:-id)? LIST |ms~t LIST )';

export function treesIn(
  vlans: string | undefined,
  instances: string | undefined,
): Pick<TreeAssignment, 'vlans' | 'instances'> {
  return vlans ? { vlans: listIn(vlans) } : instances ? { instances: listIn(instances, 0) } : {};
}
