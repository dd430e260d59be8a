import { listed } from '../messages.js';
import { exampleOf, settingsCalled, type Scope } from './settings.js';

const HOLDERS: Record<Scope, (setting: string) => string> = {
  network: (setting) => `network { ${setting} }`,
  switch: (setting) => `switch A { ${setting} }`,
  port: (setting) => `switch A { port Gi0/1 { ${setting} } }`,
  link: (setting) => `link A -- B { ${setting} }`,
  segment: (setting) => `segment Hub A, B { ${setting} }`,
  host: (setting) => `host PC { ${setting} }`,
  region: (setting) => `region Campus { ${setting} }`,
};

/** Says where a setting belongs, when it stands in another kind of block or in none. */
export function explainMisplaced(word: string, scope?: Scope): string {
  const meanings = settingsCalled(word);
  const scopes = [...new Set(meanings.flatMap((meaning) => meaning.scopes))];
  const owners = scopes.filter((other) => other !== 'segment' && (other !== 'network' || word === 'vlans'));
  const example = HOLDERS[scopes[0]](exampleOf(meanings[0]));
  const where = !scope
    ? 'and goes in its braces'
    : scope === 'network'
      ? 'and has no default for the whole network'
      : `not of a ${scope}`;
  return `${word} is a setting of a ${listed(owners, 'or')}, ${where}: ${example}.`;
}
