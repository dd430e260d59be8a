// The port names of VRP and Comware.

// prettier-ignore
const KINDS: readonly (readonly [form: RegExp, name: string, speed?: number])[] = [
  [/^(ge|gigabitethernet|g|gi|gig)$/, 'Gi', 1000],
  [/^(xge|xgigabitethernet|ten-gigabitethernet|te|ten)$/, 'XGE', 10_000],
  [/^(wge|twenty-fivegige)$/, 'WGE', 25_000],
  [/^(fge|fortygige|fo)$/, 'FGE', 40_000],
  [/^(hge|hundredgige|hu)$/, 'HGE', 100_000],
  [/^(e|et|eth|ethernet)$/, 'Et', 100],
  [/^multige$/, 'MultiGE'],
  [/^eth-trunk$/, 'Eth-Trunk'],
  [/^(bagg|bridge-aggregation)$/, 'BAGG'],
];

export function portName(text: string): string | undefined {
  const [, word, position] =
    /^((?:\d{2,3})?[a-z][a-z-]{0,24}) ?(\d{1,4}(?:\/\d{1,3}){0,3}(?::\d)?)$/.exec(text.toLowerCase()) ?? [];
  const kind = /^\d+ge$/.test(word) ? word.toUpperCase() : KINDS.find(([form]) => form.test(word))?.[1];
  return kind && kind + position;
}

export function speedOf(port: string): number | undefined {
  const [, gigabits, kind] = /^(\d*)([A-Za-z]+)/.exec(port) ?? [];
  return gigabits ? Number(gigabits) * 1000 || undefined : KINDS.find(([, name]) => name === kind)?.[2];
}

/** `Gi0/0/1`, or `Gi0/0/1 to Gi0/0/4 Gi0/0/9`. */
export function ports(range: string): string[] | undefined {
  const words = range.replace(/([a-z]) (?=\d)(?<!\bto )/g, '$1').split(' ', 60);
  const names: string[] = [];
  for (const [i, word] of words.entries()) {
    if (word === 'to') continue;
    const name = portName(word);
    if (!name) return undefined;
    const [from, to] = [names.at(-1) ?? '', name].map((one) => /^(.*\/)(\d+)$/.exec(one));
    if (words[i - 1] === 'to') {
      if (!from || from[1] !== to?.[1]) return undefined;
      for (let number = +from[2] + 1; number < +to[2]; number++) names.push(from[1] + number);
    }
    names.push(name);
  }
  return names;
}
