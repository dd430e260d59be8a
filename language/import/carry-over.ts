// What an import keeps of the file that it replaces.
import { compile } from '../lowering/compile.js';
import { parse } from '../syntax/services.js';

export interface CarriedOver {
  text: string;
  /** How many scenarios were carried over, and how many of those no longer fit the network and are now comments. */
  scenarios: number;
  disabled: number;
  /** The old file has lines that the new one lacks. */
  loses: boolean;
}

/** Each is compiled with the network, so only so many are tried one by one. */
const MOST_TRIES = 50;

export function carryOver(previous: string, imported: string): CarriedOver {
  const old = previous.replace(/\r*\n|\r/g, '\n');
  let end = 0;
  const scenarios = parse(old).value.statements.flatMap(({ $type, $cstNode }) => {
    const above = old
      .slice(end, $cstNode!.offset)
      .split('\n')
      .slice(end ? 1 : 0, -1);
    end = $cstNode!.end;
    if ($type !== 'Scenario') return [];
    // With the comments that stand directly above it, and the rest of its last line.
    const comments = above.slice(above.findLastIndex((line) => !/^\s*(\/\/|#)/.test(line)) + 1);
    return [...comments, $cstNode!.text + (/^ *(\/\/|#).*/.exec(old.slice(end, end + 1000))?.[0] ?? '')].join('\n');
  });
  const fits = (some: string[]): boolean => !!compile([imported, ...some].join('\n')).network;
  const allFit = fits(scenarios);
  const kept = scenarios.map((text, i) =>
    allFit || (i < MOST_TRIES && fits([text])) ? text : text.replace(/^/gm, '// '),
  );
  const text = [imported, ...kept.map((scenario) => `${scenario}\n`)].join('\n');

  const linesOf = (source: string): string[] =>
    source
      .split('\n')
      .map((line) => line.replace(/\s+/g, ' ').trim())
      .filter(Boolean);
  const present = new Set(linesOf(text));
  return {
    text,
    scenarios: scenarios.length,
    disabled: kept.filter((one, i) => one !== scenarios[i]).length,
    loses: linesOf(old).some((line) => !present.has(line)),
  };
}
