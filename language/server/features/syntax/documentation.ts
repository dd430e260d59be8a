// The vocabulary as Markdown, for hovers and completion.
import type { Phrase } from '../../../syntax/vocabulary/phrases.js';
import type { SettingWord } from '../../../syntax/vocabulary/settings.js';
import { type ValueKind } from '../../../syntax/vocabulary/settings.js';
import { writeTime } from '../../../syntax/vocabulary/values.js';

const PLACEHOLDERS = {
  integer: ' N',
  time: ' TIME',
  speed: ' SPEED',
  mac: ' ADDRESS',
  vlans: ' LIST',
  name: ' NAME',
};

function code(text: string): string {
  return `\`\`\`topo\n${text}\n\`\`\``;
}

function choicesIn(value: ValueKind): [word: string, meaning: string][] {
  return Object.entries(('choices' in value && value.choices) || {});
}

function placeholderOf(value: ValueKind): string {
  const words = choicesIn(value).map(([word]) => word);
  if (value.kind === 'choice') return ` ${words.join(' | ')}`;
  return value.kind === 'toggle' ? ` [${[...words, 'off'].join(' | ')}]` : PLACEHOLDERS[value.kind];
}

/** `root primary | secondary [diameter N]` */
export function formOf({ word, value, option }: SettingWord): string {
  return word + placeholderOf(value) + (option ? ` [${option.word}${placeholderOf(option.value)}]` : '');
}

export function rangeOf({ value }: { value: ValueKind }): string | undefined {
  if (value.kind === 'integer') return `${value.min} to ${value.max}`;
  return value.kind === 'time' ? `${writeTime(value.min)} to ${writeTime(value.max)}` : undefined;
}

export function describeSetting(setting: SettingWord): string {
  const { value, option, perTree, ios } = setting;
  const range = rangeOf(setting);
  const facts = [
    ...choicesIn(value).map(([choice, meaning]) => `\`${choice}\`: ${meaning}`),
    option && `${[`\`${option.word}\``, rangeOf(option)].filter(Boolean).join(', ')}: ${option.summary}`,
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
