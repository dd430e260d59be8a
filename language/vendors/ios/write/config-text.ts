// A configuration while it is written, with a list of what IOS could not be told.
import { writeHint } from '../../../device/hints.js';
import { groupTrees, type TreeList } from '../../../device/trees.js';
import type { PerTree, Switch } from '../../../network/model.js';
import { givenFor, isPerVlan } from '../../../network/settings.js';
import { CST } from '../../../network/tree-keys.js';
import { vlanSet, type VlanSet } from '../../../network/vlans.js';

/** What IOS takes for a value: a multiple of `step`, up to `most`. */
interface ValueSteps {
  step: number;
  most: number;
  /** For the caveat: `Bridge priorities`. */
  what: string;
  /** Model units in one of IOS's. */
  unit?: number;
}

export class ConfigText {
  readonly lines: string[] = [];
  readonly caveats = new Set<string>();

  constructor(readonly sw: Switch) {}

  add(...lines: (string | false | undefined)[]): void {
    for (const line of lines) if (line) this.lines.push(line);
  }

  /** Commands for each value that is given. `commands` gets the trees that have it, or nothing if all do. */
  addPerTree(
    values: PerTree,
    { kind, numbers }: TreeList,
    { step, most, what, unit = 1 }: ValueSteps,
    commands: (value: number, trees?: VlanSet) => string[],
  ): void {
    if (!values.length) return;
    const isCst = (number: number): boolean => (kind === 'mst' ? number === 0 : !isPerVlan(this.sw.protocol));
    const lists = values.map(({ vlans, instance }) => vlans ?? vlanSet(instance === undefined ? [] : [instance]));
    const groups = groupTrees(
      numbers,
      lists,
      (number) => givenFor(values, isCst(number) ? CST : { kind, number })?.value,
    );
    for (const [given, trees] of groups) {
      if (given === undefined) continue;
      const exact = given / unit;
      const value = Math.min(most, exact - (exact % step));
      for (const line of commands(value, groups.size > 1 ? trees : undefined))
        this.add(line, value !== exact && /^ */.exec(line)![0] + writeHint('value', value, exact));
      if (value !== exact)
        this.caveats.add(`${what} go in steps of ${step} and are rounded down, which can change the tree.`);
    }
  }
}
