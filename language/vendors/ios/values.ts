// Interface names as devices print them and people type them.
import { canonicalPortName, longPortName } from '../../network/port-names.js';

/** The short name of a port that can be switched: none for `Vlan1`, `mgmt0` or a subinterface. */
export function interfaceName(text: string): string | undefined {
  const match = /^([a-z][a-z-]{0,30}) ?(\d{1,4}(?:\/\d{1,4}){0,3})$/i.exec(text);
  if (!match) return undefined;
  const name = canonicalPortName(
    match[1].replace(/^e(th)?$/i, 'Ethernet').replace(/^por$/i, 'Po') + match[2].replace(/\b0+(?=\d)/g, ''),
  );
  return longPortName(name) === name ? undefined : name;
}

/** `e0/0-3,e1/0-3`, `Ethernet 0/0 - 3`, `Eth1/1-2,5`, `gi0/1 - gi0/4`. Undefined if any part is not a port. */
export function interfaceRange(text: string, most: number): string[] | undefined {
  const names: string[] = [];
  let stem = '';
  for (const part of text.replaceAll(' ', '').split(',')) {
    const match =
      /^((?:[a-z][a-z-]{0,30})?(?:\d{1,4}\/){0,3})(\d{1,4})(?:-[a-z]{0,30}((?:\d{1,4}\/){0,3})(\d{1,4}))?$/i.exec(part);
    if (!match) return undefined;
    const [, start, first, lastStem, last = first] = match;
    if (/^[a-z]/i.test(start)) stem = start.replace(/^port$/i, 'Po');
    else if (start) stem = stem.replace(/[\d/]+$/, '') + start;
    if (Number(last) < Number(first) || (lastStem && !stem.endsWith(lastStem))) return undefined;
    for (let port = Number(first); port <= Number(last) && names.length <= most; port++) {
      const name = interfaceName(stem + port);
      if (!name) return undefined;
      names.push(name);
    }
  }
  return names;
}
