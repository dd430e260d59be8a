// A configuration as it is written, with a list of what IOS could not be told.
import type { PerTree } from '../../../network/model.js';
import { givenFor } from '../../../network/settings.js';
import { type TreeKey } from '../../../network/tree-keys.js';
import { formatVlans, vlanSet } from '../../../network/vlans.js';
import { groupBy } from '../../../base/collections.js';
import { writeHint } from '../../../device/hints.js';

/** What IOS takes for a value: a multiple of `step`, up to `most`. */
export interface ValueSteps {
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

  add(...lines: (string | false | undefined)[]): void {
    for (const line of lines) if (line) this.lines.push(line);
  }

  /** One command for each value that is given; `command` gets the trees that have it, or nothing if all do. */
  addPerTree(
    values: PerTree,
    trees: TreeKey[],
    range: ValueSteps,
    command: (trees: string | undefined, value: number) => string,
  ): void {
    if (!values.length) return;
    const groups = groupBy(trees, (tree) => givenFor(values, tree)?.value);
    for (const [given, group] of groups) {
      if (given === undefined) continue;
      const exact = given / (range.unit ?? 1);
      const value = Math.min(range.most, exact - (exact % range.step));
      for (const list of groups.size > 1 ? splitList(listOfTrees(group)) : [undefined]) {
        const line = command(list, value);
        this.add(line, value !== exact && /^ */.exec(line)![0] + writeHint('value', value, exact));
      }
      if (value !== exact)
        this.caveats.add(`${range.what} go in steps of ${range.step} and are rounded down, which can change the tree.`);
    }
  }
}

export function listOfTrees(trees: TreeKey[]): string {
  return formatVlans(vlanSet(trees.map(({ number }) => number)));
}

/** IOS cuts a long line, so a long list takes several commands. */
export function splitList(list: string): string[] {
  return list.match(/[^,].{0,160}(?=,|$)/g) ?? [];
}
