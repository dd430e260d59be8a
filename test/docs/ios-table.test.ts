// The manual's table from IOS command to setting is made here. `--update` rewrites it.
import { readFileSync } from 'node:fs';
import { format, resolveConfig } from 'prettier';
import { expect, test } from 'vitest';
import { compile } from '../../language/lowering/compile.js';
import { SETTINGS } from '../../language/syntax/vocabulary/settings.js';

const ROWS = SETTINGS.filter(({ ios, fromIos }) => ios && fromIos !== null).map(
  ({ word, ios, fromIos, examples, scopes }) => {
    const value = examples?.find(
      (example) => ios.endsWith(` ${example.replace(/(?<=\d)s$/, '')}`) || ios.includes(`${example}guard`),
    );
    const scope = scopes.includes('port') ? 'port' : scopes[0];
    const prefix = ios.includes(' vlan 10 ') ? 'vlan 10 ' : '';
    return { ios, scope, setting: prefix + (fromIos ?? (examples ? `${word} ${value}` : word)) };
  },
);

test('the table is that of the settings', async () => {
  const page = 'docs/language.md';
  const lines = ROWS.map(({ ios, setting, scope }) => `| \`${ios}\` | \`${setting}\` | ${scope} |`);
  const table = ['| IOS, NX-OS or EOS | Setting | Of a |', '| - | - | - |', ...lines].join('\n');
  const text = readFileSync(page, 'utf8').replace(/^\| IOS[^]*/m, () => table);
  await expect(await format(text, { ...(await resolveConfig(page)), filepath: page })).toMatchFileSnapshot(
    `../../${page}`,
  );
});

test.each(ROWS)('$setting is a setting of a $scope', ({ scope, setting }) => {
  const own = (wanted) => (scope === wanted ? setting : '');
  const text = `switch A { ${own('switch')}  port Gi0/1 { ${own('port')} } }  switch B
    link A:Gi0/1 -- B { ${own('link')} }  region Campus { ${own('region')} }`;
  const malformed = ['syntax', 'unknown-word', 'misplaced', 'bad-value', 'out-of-range', 'ios-command'];
  expect(compile(text).diagnostics.filter(({ code }) => malformed.includes(code))).toEqual([]);
  expect(setting).not.toContain('undefined');
});
