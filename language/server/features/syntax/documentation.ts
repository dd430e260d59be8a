// The vocabulary as Markdown, for hovers and completion.
import { writeTime } from '../../../syntax/vocabulary/values.js';
import type { Phrase } from '../../../syntax/vocabulary/phrases.js';
import type { SettingWord } from '../../../syntax/vocabulary/settings.js';

const PLACEHOLDERS = {
  integer: ' N',
  time: ' TIME',
  speed: ' SPEED',
  mac: ' ADDRESS',
  vlans: ' LIST',
  name: ' NAME',
  toggle: ' [off]',
};

function code(text: string): string {
  return `\`\`\`topo\n${text}\n\`\`\``;
}

/** `root primary | secondary [diameter N]` */
export function formOf({ word, value, option }: SettingWord): string {
  const rest = value.kind === 'choice' ? ` ${Object.keys(value.choices).join(' | ')}` : PLACEHOLDERS[value.kind];
  return word + rest + (option ? ` [${option.word} N]` : '');
}

export function rangeOf({ value }: SettingWord): string | undefined {
  if (value.kind === 'integer') return `${value.min} to ${value.max}`;
  return value.kind === 'time' ? `${writeTime(value.min)} to ${writeTime(value.max)}` : undefined;
}

export function describeSetting(setting: SettingWord): string {
  const { value, option, perTree, ios } = setting;
  const range = rangeOf(setting);
  const facts = [
    ...(value.kind === 'choice'
      ? Object.entries(value.choices).map(([choice, meaning]) => `\`${choice}\`: ${meaning}`)
      : []),
    option && `\`${option.word}\`, ${option.min} to ${option.max}: ${option.summary}`,
    range && `Range: ${range}`,
    setting.default && `Default: ${setting.default}`,
    perTree && 'For some trees only: put `vlan LIST` or `instance N` before it',
    ios && `IOS: \`${ios}\``,
  ];
  return [code(formOf(setting)), setting.summary, facts.flatMap((fact) => (fact ? `- ${fact}` : [])).join('\n')].join(
    '\n\n',
  );
}

export function describePhrase({ form, summary, example }: Phrase): string {
  return [code(form), summary, `Example: \`${example}\``].join('\n\n');
}

export function describeWord(word: string, meaning: string): string {
  return `${code(word)}\n\n${meaning}`;
}
