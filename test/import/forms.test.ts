// One fixture for each form of input, read whole.
import { describe, expect, test } from 'vitest';
import { check } from '../../language/review/check.js';
import { formatText } from '../../language/syntax/formatting/format.js';
import { fixture, FORMS, run } from './helpers.js';

describe.each(FORMS)('%s', (form) => {
  const files = fixture(form);
  const clean = run(files);
  const changed = (change) =>
    run(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, change(text)])));

  test('gives a formatted file that passes check', () => {
    expect(check(clean.text).diagnostics.filter(({ severity }) => severity === 'error')).toEqual([]);
    expect(formatText(clean.text)).toBe(clean.text);
    expect(clean.placesOf('model-differs')).toEqual([]);
  });

  test('lets no secret out', () => {
    expect(clean.text + JSON.stringify(clean.notes)).not.toMatch(/secret|impostor/i);
  });

  test.each([
    ['a byte-order mark', (text) => `\ufeff${text}`],
    ['CRLF', (text) => text.replaceAll('\n', '\r\n')],
    ['CR CR LF', (text) => text.replaceAll('\n', '\r\r\n')],
    ['UTF-16 from PowerShell', (text) => Buffer.from(`\ufeff${text.replaceAll('\n', '\r\n')}`, 'utf16le')],
    ['big-endian UTF-16', (text) => Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['no-break spaces in Windows-1252', (text) => Buffer.from(text.replaceAll(' ', '\u00a0'), 'latin1')],
    ['long dashes', (text) => text.replace(/(?<=\d ?)-(?= ?\d)|(?<=spanning)-/g, '\u2013')],
    ['curly quotes', (text) => text.replace(/"([^"]*)"/g, '\u201c$1\u201d')],
  ])('is the same with %s', (_, change) => {
    const { text, notes } = changed(change);
    expect({ text, notes }).toEqual({ text: clean.text, notes: clean.notes });
  });

  test('does not depend on the order of its files', () => {
    expect(run(Object.fromEntries(Object.entries(files).reverse())).text).toBe(clean.text);
  });
});

test('a terminal log of three switches', () => {
  const { text, notes } = run(fixture('console.log'));
  expect(text).toMatchInlineSnapshot(`
    "// Imported by rootward.

    network {
      protocol rapid-pvst
      vlans 1,10
    }

    switch Core {
      mac 00d0.5800.0c00
      priority 24576
      port Gi0/3 { guard root }
      port Po1 { number 56 }
      port Gi0/1, Gi0/2 { channel-group 1 }
    }
    switch East {
      mac 00d0.5800.0a00
      port Gi0/1 { number 25 }
      port Gi0/2 { number 26  guard loop }
    }
    switch West {
      mac 00d0.5800.0b00
      port Gi0/3 { number 27  cost 3 }
      port Po1 { number 56 }
      port Fa0/1 { access 10  portfast }
      port Gi0/1, Gi0/2 { channel-group 1 mode passive }
    }

    link Core:Gi0/1 -- West:Gi0/1
    link Core:Gi0/2 -- West:Gi0/2
    link Core:Gi0/3 -- East:Gi0/1
    link West:Gi0/3 -- East:Gi0/2

    // As the switches reported it.
    expect root Core
    expect Core:Po1 designated forwarding
    expect Core:Gi0/3 designated forwarding
    expect East:Gi0/1 root forwarding
    expect East:Gi0/2 alternate blocking
    expect West:Po1 root forwarding
    expect West:Gi0/3 designated forwarding
    "
  `);
  expect(notes.filter(({ severity }) => severity !== 'info')).toEqual([]);
});

test('a terminal log is the same with tabs, colours and time stamps', () => {
  const [log] = Object.values(fixture('console.log'));
  const { text } = run({ log });
  expect(run({ log: log.replace(/ {2,}/g, '\t') }).text).toBe(text);
  expect(run({ log: log.replace(/^(\w+#)/gm, '\x1b[1;32m$1\x1b[0m\x1b[K') }).text).toBe(text);
  expect(run({ log: log.replace(/^/gm, '[2024-03-01 10:15:07.220] ') }).text).toBe(text);
});

test('a role that the model does not reproduce is reported at its row, and fails check', () => {
  const log = fixture('console.log')['console.log'].replace('Altn BLK 4 ', 'Desg FWD 4 ');
  const { text, placesOf } = run({ log });
  expect(placesOf('model-differs')).toEqual([
    `log:${log.split('\n').findIndex((line) => /Desg.*128\.26/.test(line)) + 1}`,
  ]);
  expect(check(text).diagnostics.map(({ code }) => code)).toContain('expectation-failed');
});

test('MST from show output and a .topo of links', () => {
  const { flat } = run(fixture('mst'));
  expect(flat).toContain('region Campus dialect cisco } region Campus { revision 3 instance 1 vlans 10 }');
  expect(flat).toContain('mac 0050.0000.0002 instance 1 priority 4096');
  expect(flat).toContain('link Second North:Gi0/2 -- South:Gi0/2');
  expect(flat).toContain('expect instance 1 North:Gi0/2 alternate blocking');
});

test('CML', () => {
  const { text, placesOf } = run(fixture('cml.yaml'));
  expect(text).toMatchInlineSnapshot(`
    "// Imported by rootward.
    // No input gave a MAC address, so ties go to the switch that is declared first.

    network "Two switches and a router" {
      protocol rapid-pvst
      vlans 1,10
    }

    switch Left {
      vlan 10 root primary
      port Gi0/2 { vlans all }
    }
    switch Right {
      port Gi0/2 { access 10  portfast }
    }
    switch Desk {
      protocol none
      port port0 { access 10 }
    }

    host "Edge router"

    link Left:Gi0/0  -- Right:Gi0/0
    link Left:Gi0/1  -- Right:Gi0/1 { down }
    link Right:Gi0/2 -- Desk:port0
    link Left:Gi0/2  -- "Edge router"
    "
  `);
  expect(placesOf('refused-line')).toEqual(['cml.yaml:20']);
});

test('VIRL', () => {
  const { text, placesOf } = run(fixture('lab.virl'));
  expect(text).toMatchInlineSnapshot(`
    "// Imported by rootward.
    // No input gave a MAC address, so ties go to the switch that is declared first.

    network { protocol pvst }

    switch up {
      port Gi0/1 { access 1 }
      port Gi0/2 { access 1  priority 64 }
    }
    switch down {
      uplinkfast
      port Gi0/1, Gi0/2 { access 1 }
    }

    host "R&D"

    link up:Gi0/1   -- down:Gi0/1
    link up:Gi0/2   -- down:Gi0/2
    link down:Gi0/3 -- "R&D"
    "
  `);
  expect(placesOf('not-modelled')).toEqual(['lab.virl:8']);
  expect(placesOf('mac-invented')).toEqual(['lab.virl:3']);
});

test('containerlab', () => {
  expect(run(fixture('clab')).text).toMatchInlineSnapshot(`
    "// Imported by rootward.
    // No input gave a MAC address, so ties go to the switch that is declared first.

    network "ring" { protocol rapid-pvst }

    switch s1 {
      priority 4096
      port Et0/1, Et0/2 { access 1 }
    }
    switch s2 {
      port Et0/1, Et1/1 { access 1 }
      port Et0/2 { portfast  bpduguard }
    }
    switch s3 {
      priority 8192
      costs long
      dialect ieee
      auto-edge
      port Et1, Et2 { access 1 }
    }

    host pc

    link s1:Et0/1 -- s2:Et0/1
    link s2:Et1/1 -- s3:Et1
    link s3:Et2   -- s1:Et0/2
    link s2:Et0/2 -- pc
    "
  `);
});

test.each([
  ['kind: cisco_vios, type: switch', 'eth5', 'Gi1/1'],
  ['kind: cisco_n9kv', 'eth5', 'Et1/5'],
  ['kind: cisco_cat9kv', 'eth5', 'Gi1/0/5'],
  ['kind: arista_ceos', 'eth5_1', 'Et5/1'],
  ['kind: cisco_iol, image: iol:L2-15.2', 'Ethernet2/3', 'Et2/3'],
])('containerlab knows the ports of %s', (node, written, port) => {
  const lab = `topology:\n  nodes: { a: { ${node} }, b: { kind: linux } }\n  links: [{ endpoints: ['a:${written}', 'b:eth1'] }]`;
  expect(run({ lab }).flat).toContain(`link a:${port} -- b`);
});

test('an accent in a one-byte code page is read as Windows-1252, and that is said', () => {
  const { flat, placesOf } = run({ a: Buffer.from('hostname Zürich\nspanning-tree mode mst', 'latin1') });
  expect(flat).toContain('switch Zürich');
  expect(placesOf('encoding-assumed')).toEqual(['a:1']);
});

test('of two labs the first is taken, and the other reported', () => {
  const { flat, placesOf } = run({ ...fixture('cml.yaml'), ...fixture('lab.virl') });
  expect(flat).toContain('switch Left');
  expect(placesOf('input-left-out')).toEqual(['lab.virl:1']);
});
