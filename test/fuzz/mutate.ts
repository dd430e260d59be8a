// Seeded mutations of .topo text.
import { readdirSync, readFileSync } from 'node:fs';
import { SETTINGS } from '../../language/syntax/vocabulary/settings.js';
import { CLAIMS, ROLES, STATEMENTS, STATES, STEPS } from '../../language/syntax/vocabulary/phrases.js';

const EVERYTHING = `network "All" { protocol mst  region R  vlans 1-40  bpduguard  recovery 30s }
region R { name "r"  revision 2  instance 1 vlans 10,20 - 25  instance 2 vlans 30 }
switch Root, "Core 2" { instance 1 root secondary  port Gi0/1, Gi0/2 { cost 5  priority 64 } }
switch Zürich-1 { protocol pvst  vlans 1-3,10  mac 00:16:47:48:dc:80  vlan 1, 3 root primary diameter 4  hello 1 s } # note
switch U { protocol none } host PC, Server { vlan 10  stations 3 } /* two
lines */ link Root:Gi0/1--"Core 2":gi0/1 { speed 2.5G  members 2 }; link L Root -- Zürich-1 { shared }
segment Hub Root:Gi0/2, "Core 2":Gi0/2, U { delay 5ms } // rootward-ignore no-effect
link U -- PC link Server -- Zürich-1:Fa0/1
expect instance 1 Root:Gi0/1 designated forwarding expect PC reaches Server
scenario "x" { start cold seed 4 until 2min ping PC->Server every 500ms
  at 1 lose 30% on L  at 2 silence Hub from Root  at 3 set Root { root primary  port Gi0/1 { access 20 } }
  at 4 set L { cost 7 } at 5 fail Root -- Zürich-1  at 9 restore L  at 12s expect root Root
  expect outage PC -> Server under 5s  expect converged within 1min  expect no loop }
`;
const IOS = `hostname S1\n!\nspanning-tree mode mst\nspanning-tree mst configuration\n name X\n instance 1 vlan 10, 20\n!
interface range Fa0/1 - 3\n description "a\n switchport access vlan 10\n spanning-tree portfast\nend\n`;

const folder = new URL('../../examples/', import.meta.url);
const EXAMPLES = readdirSync(folder)
  .filter((name) => name.endsWith('.topo'))
  .map((name) => readFileSync(new URL(name, folder), 'utf8'));

const MARKS = [
  ...'{}{},:;"-#!=%\'([\\\0\t\r“”–—→\u00a0\u200b\u202eé😀',
  '--',
  '->',
  '//',
  '/*',
  '*/',
  '\r\n',
  '\ud800',
];
const VALUES = [
  '0',
  '1',
  '10',
  '4096',
  '4095',
  '-1',
  '1e9',
  '0.5',
  '9'.repeat(30),
  '1-',
  '-5',
  '1-4094',
  's',
  'G',
  'all',
  'none',
  'off',
  'on',
  '""',
  '__proto__',
  'constructor',
  'p1',
  'Gi0/1',
  'port',
  'vlan',
  'instance',
  'from',
  'under',
  'reaches',
  'cannot',
  'pvst',
  'mst',
  'primary',
];
const WORDS = [
  ...SETTINGS.map(({ word }) => word),
  ...[STATEMENTS, STEPS, CLAIMS, ROLES, STATES].flatMap((table) => [...table.keys()]),
  ...VALUES,
];
const PHRASES = [
  ...SETTINGS.flatMap(({ word, examples, value }) =>
    (value.kind === 'choice' ? Object.keys(value.choices) : (examples?.slice(0, 2) ?? ['', 'off'])).map(
      (each) => `${word} ${each}`,
    ),
  ),
  ...SETTINGS.flatMap(({ ios }) => ios ?? []),
  ...[STATEMENTS, STEPS].flatMap((table) => [...table.values()].map(({ example }) => example)),
  'vlan 10',
  'instance 1',
  IOS,
];
const SPACES = [
  ' ',
  '  ',
  '\n',
  '\n\n\n',
  '\r\n',
  '\t',
  ' ; ',
  '\u00a0',
  ' // c\n',
  ' # c\n',
  ' /* c */ ',
  '\n/* c\n c */',
  '\n// c\n',
  ' // rootward-ignore unconnected, no-effect\n',
];

export class Mutator {
  constructor(private state) {}

  /** A whole number from 0 to `count` - 1 (mulberry32). */
  below(count) {
    this.state = (this.state + 0x6d2b79f5) | 0;
    let mixed = Math.imul(this.state ^ (this.state >>> 15), 1 | this.state);
    mixed = (mixed + Math.imul(mixed ^ (mixed >>> 7), 61 | mixed)) ^ mixed;
    return Math.floor((((mixed ^ (mixed >>> 14)) >>> 0) / 2 ** 32) * count);
  }

  pick(items) {
    return items[this.below(items.length)];
  }

  sample() {
    const text = this.below(3) ? this.pick(EXAMPLES) : EVERYTHING;
    // Most of an example is comment, where a mutation is wasted.
    return this.below(4) ? text.replace(/^\/\/.*\n/gm, '') : text;
  }

  /** Mostly no longer valid. */
  damage(text) {
    const parts = split(text);
    for (let count = 1 + this.below(3); count > 0; count--) {
      const at = this.below(parts.length);
      this.pick([
        () => parts.splice(at, 1 + this.below(4)),
        () => parts.splice(at, 0, this.pick(MARKS)),
        () => parts.splice(at, 1, this.pick(WORDS)),
        () => parts.splice(at, 1, this.pick(parts) ?? ''),
        () => parts.splice(at, 0, ` ${this.pick(WORDS)} `),
        () => parts.splice(at, 0, ` ${this.pick(PHRASES)} `),
        () => parts.splice(at, 0, `\n${this.pick(PHRASES)}\n`),
        () => parts.splice(parts.indexOf('{', at) + 1, 0, ` ${this.pick(PHRASES)} `),
        () => parts.splice(at, 0, ...parts.slice(this.below(parts.length)).slice(0, 12)),
        () => parts.splice(at, 1, (parts[at] ?? '').toUpperCase()),
        () => parts.splice(at, this.below(8) ? 0 : Infinity, this.pick(SPACES)),
      ])();
    }
    return parts.join('');
  }

  /** Mostly still valid, with other spaces, line breaks and comments. */
  respace(text) {
    const rate = 2 + this.below(30);
    return split(this.below(4) ? text : text.replace(/\/\/.*|\s*([{}])\s*/g, (whole, brace) => brace ?? whole))
      .map((part) =>
        /^(?:\s+|[{},:]|--)$/.test(part) && !this.below(rate)
          ? this.pick([part + this.pick(SPACES), this.pick(SPACES) + part])
          : part,
      )
      .join('');
  }
}

function split(text) {
  return text.match(/\/\/.*\n|"[^"\n]*"|--|[\p{L}\d_./]+(?:-[\p{L}\d_./]+)*|\s+|[^]/gu) ?? [];
}

/** As little of the text as still makes `run` throw. */
export function shrink(text, run) {
  let parts = split(text);
  for (let size = 64; size >= 1; size = size > 8 ? size / 2 : size - 1) {
    for (let at = 0; at < parts.length; at++) {
      const fewer = parts.toSpliced(at, size);
      try {
        run(fewer.join(''));
      } catch {
        parts = fewer;
        at--;
      }
    }
  }
  return parts.join('');
}
