// Names that could break out of each exported format, and a network of them.
import { quoteName, quoteText } from '../../language/network/names.js';
import { networkOf } from '../support/topo.js';

export const HOSTILE = [
  '../../etc/x',
  'a\nusername evil secret x',
  '"]; evil [label="',
  '\\N &amp; \\',
  '{{ .Env }} $HOME',
  'NUL',
  'a?b',
  'A?B ',
  '\x1b[2J',
  '__proto__',
  '..',
  '交换机',
];
export const hostile = networkOf(`
  network ${quoteText(HOSTILE.join(''))} { protocol mst  region R }
  region R { name "x\\nend\\nreload" }
  switch ${HOSTILE.map(quoteName).join(', ')}
  host ${quoteName(`${HOSTILE[1]}h`)}
  segment ${quoteName(`${HOSTILE[4]}s`)} __proto__, NUL, ${quoteName(`${HOSTILE[1]}h`)}
  ${HOSTILE.map((name) => `link ${quoteName(`${name}!`)} ${quoteName(name)}:${quoteName(name)} -- NUL`).join('\n')}`);
