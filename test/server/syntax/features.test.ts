import { describe, expect, test } from 'vitest';
import { TextDocument } from 'vscode-languageserver-textdocument';
import { keywordHover } from '../../../language/server/features/syntax/module.js';
import { KEYWORDS } from '../../syntax/keywords.js';
import { atCursor, documentOf, lsp } from './document.js';

function renamed(marked, newName) {
  const { document, position } = atCursor(marked);
  const { changes } = lsp.RenameProvider.rename(document, { position, newName });
  return TextDocument.applyEdits(document.textDocument, Object.values(changes)[0]);
}

describe('rename', () => {
  test.each([
    [
      'switch A| region A {} link a:A -- "A" scenario A { ping A -> B silence L from A }',
      'Core 1',
      'switch "Core 1" region A {} link "Core 1":A -- "Core 1" scenario A { ping "Core 1" -> B silence L from "Core 1" }',
    ],
    ['link L| A -- B scenario x { set l { cost 1 } }', '"Up"', 'link Up A -- B scenario x { set Up { cost 1 } }'],
    ['region R {} switch R { region |r }', 'S', 'region S {} switch R { region S }'],
    [
      'switch A { port gig0/1 {} } link A:Gi0|/1 -- B:Gi0/1',
      'Te1/1',
      'switch A { port Te1/1 {} } link A:Te1/1 -- B:Gi0/1',
    ],
    [
      'switch A, B { port x {} } link A:x| -- B:x link C:x -- A',
      'y',
      'switch A, B { port y {} } link A:y -- B:y link C:x -- A',
    ],
    [
      'switch Root| { root primary } expect root Root\nlink Root --',
      'root',
      'switch root { root primary } expect root root\nlink root --',
    ],
  ])('%s to %s', (marked, name, expected) => expect(renamed(marked, name)).toBe(expected));

  test.each([
    ['switch A|, B', 'b', 'already used'],
    ['switch A link A:x| -- A:y', 'y', 'already used'],
    ['switch A|', ' ', 'from 1 to'],
    ['switch A link A -- A expect A:p1| root', 'x', 'automatic'],
  ])('%s to %j is refused', (marked, name, words) => expect(() => renamed(marked, name)).toThrow(words));

  test('a keyword cannot be renamed', () => {
    const { document, position } = atCursor('swi|tch A');
    expect(lsp.RenameProvider.prepareRename(document, { position })).toBeUndefined();
  });
});

test.each([
  ['link B| -- A\nswitch A, B', 1, 10],
  ['expect A:x| root\nlink A:x -- B', 1, 7],
  ['link A:x| -- B\nswitch A { port x {} }', 1, 16],
])('the definition of %j', (marked, line, character) => {
  const { document, position } = atCursor(marked);
  expect(lsp.DefinitionProvider.getDefinition(document, { position })[0].targetSelectionRange.start).toEqual({
    line,
    character,
  });
});

test('references and highlights', () => {
  const { document, position } = atCursor('switch A|\nlink A -- a');
  expect(
    lsp.ReferencesProvider.findReferences(document, { position, context: { includeDeclaration: false } }),
  ).toHaveLength(2);
  expect(lsp.DocumentHighlightProvider.getDocumentHighlight(document, { position }).map(({ kind }) => kind)).toEqual([
    3, 2, 2,
  ]);
});

const FILE = `// One
// Two
switch Switch, B {
  port 1 { cost 4 }
}
link L Switch:1 -- B
link B -- Nobody
scenario "cut" {
  at 1 fail L
}`;

test('the outline', () => {
  const flat = (symbols) => symbols.map(({ name, children }) => (children ? { [name]: flat(children) } : name));
  expect(flat(lsp.DocumentSymbolProvider.getSymbols(documentOf(FILE)))).toEqual([
    'Switch',
    { B: ['1'] },
    'L',
    'B -- Nobody',
    { cut: ['at 1 fail L'] },
  ]);
});

test('folding', () => {
  expect(lsp.FoldingRangeProvider.getFoldingRanges(documentOf(FILE))).toEqual([
    { startLine: 0, endLine: 1, kind: 'comment' },
    { startLine: 2, endLine: 3 },
    { startLine: 7, endLine: 8 },
  ]);
});

test('semantic tokens tell the kinds of name apart', () => {
  const { data } = lsp.SemanticTokenProvider.semanticHighlight(documentOf(FILE));
  const { tokenTypes } = lsp.SemanticTokenProvider.semanticTokensOptions.legend;
  expect(data.slice(0, 5)).toEqual([2, 7, 6, 0, 1]);
  expect(
    data
      .filter((_, i) => i % 5 === 3)
      .map((type) => tokenTypes[type])
      .join(' '),
  ).toBe('class class property function class property class class function');
});

test('formatting a range leaves the other lines alone', () => {
  const document = documentOf('switch  A\nswitch  B\nswitch  C\n');
  const range = { start: { line: 1, character: 0 }, end: { line: 1, character: 9 } };
  expect(TextDocument.applyEdits(document.textDocument, lsp.Formatter.formatDocumentRange(document, { range }))).toBe(
    'switch  A\nswitch B\nswitch  C\n',
  );
});

describe('keyword hover', () => {
  const hover = (marked) => {
    const { document, offset } = atCursor(marked);
    return keywordHover(document, offset);
  };

  test('gives the range, the default and the IOS command', () => {
    expect(hover('switch A { forw|ard-delay 4 }')).toMatch(/4s to 30s[^]*15s[^]*forward-time/);
  });

  test.each([
    ['switch A { port 1 { prio|rity 0 } }', 'port ID'],
    ['link L A -- B scenario x { set L { vl|ans 1 } }', 'trunk carries'],
    ['switch A { vl|ans 1 }', 'exist on this switch'],
    ['host H { vl|an 1 }', 'host is in'],
    ['switch A { protocol m|st }', '802.1s'],
    ['expect A:1 ro|ot', 'best path'],
    ['expect ro|ot A', 'is the root'],
  ])('%s', (marked, words) => expect(hover(marked)).toContain(words));

  test('is silent on a name', () => expect(hover('switch Ro|ot')).toBeUndefined());

  test('knows every keyword', () => {
    const text = `network { protocol mst vlans 1 extended-id on costs long dialect ieee uplinkfast rate 1 backbonefast off max-hops 1 ageing 1 debounce 1 recovery 30 }
      region R { name x revision 1 } host H { stations 1 mac 1 } segment S A, B { speed 1G delay 1 shared down } link A -- B { members 1 }
      switch A { vlan 1 priority 0 instance 1 root primary diameter 2 hello 1 max-age 6 forward-delay 4 port 1 { cost 1 number 1 access 1 native 1 portfast bpduguard bpdufilter guard loop } }
      switch B { auto-edge pvst-simulation no-tree 1 max-instances 1 udld channel-guard suspend-individual recovery 30 for udld }
      switch C { vpc-domain 1 mlag-domain x role-priority 1 system-mac 1 peer-switch auto-recovery graceful delay-restore 1 port 1 { channel-group 1 mode on vpc 1 mlag 1 } }
      link B -- C { peer-link keepalive }
      scenario x { start cold seed 1 until 1 ping A -> B every 1 at 1 fail A restore A silence A from A lose 1% on A set A {}
      expect converged within 1 expect outage under 1 expect no loop expect A reaches B expect A cannot reach B expect A:1 designated alternate
      expect A:1 backup master expect A:1 disabled blocking expect A:1 discarding listening expect A:1 learning forwarding }`;
    const document = documentOf(text);
    expect(
      KEYWORDS.filter((word) => !keywordHover(document, text.search(new RegExp(`(?<![\\w-])${word}(?![\\w-])`)))),
    ).toEqual([]);
  });
});
