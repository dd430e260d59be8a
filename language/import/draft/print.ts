// A draft as text, remembering where each phrase stands.
import { groupBy } from '../../base/collections.js';
import { IMPORT_MARK } from '../inputs.js';
import type { Source } from '../../device/notes.js';
import type { Draft, Phrase, Statement, SwitchDraft } from './draft.js';

export interface PrintedLine {
  text: string;
  phrases: Phrase[];
  at?: Source;
}

/** Of a list of port names on one line. */
const WIDTH = 70;

/** `dropped` are phrases to leave out. */
export function printDraft(draft: Draft, dropped: Set<Phrase>): PrintedLine[] {
  const kept = (phrases: Phrase[]): Phrase[] => phrases.filter((phrase) => !dropped.has(phrase));
  const plain = (text: string, at?: Source): PrintedLine => ({ text, phrases: [], at });
  const remark = (comment: string | undefined): string => (comment ? ` // ${comment}` : '');
  const alone = (phrase: Phrase, indent = ''): PrintedLine => ({
    text: indent + phrase.text + remark(phrase.comment),
    phrases: [phrase],
  });
  const inline = ({ head, settings, comment, at }: Statement): PrintedLine => {
    const phrases = kept(settings);
    const block = phrases.length ? ` { ${phrases.map(({ text }) => text).join('  ')} }` : '';
    return { text: head + block + remark(comment), phrases, at };
  };
  const block = (statement: Statement, inner: PrintedLine[] = []): PrintedLine[] => {
    const { head, comment, at } = statement;
    const phrases = kept(statement.settings);
    if (!inner.length && phrases.length < 2 && !phrases[0]?.comment) return [inline(statement)];
    return [
      plain(`${head} {${remark(comment)}`, at),
      ...phrases.map((phrase) => alone(phrase, '  ')),
      ...inner,
      plain('}'),
    ];
  };
  const portLines = ({ ports, at }: SwitchDraft): PrintedLine[] => {
    const set = [...ports].filter(([, settings]) => kept(settings).length);
    return [...groupBy(set, ([, settings]) => JSON.stringify(kept(settings).map(({ text }) => text))).values()].flatMap(
      (group) =>
        wrap(group.map(([name]) => name)).map((names) => ({
          ...inline({ head: `  port ${names}`, settings: group[0][1], at }),
          phrases: group.flatMap(([, settings]) => settings),
        })),
    );
  };

  const paragraphs = [
    [`${IMPORT_MARK}.`, ...draft.remarks.map((text) => `// ${text}`)].map((text) => plain(text)),
    block(draft.network),
    ...draft.regions.map((region) => (kept(region.settings).length ? block(region) : [plain(`${region.head} { }`)])),
    draft.switches.flatMap((sw) => block(sw, portLines(sw))),
    draft.hosts.map(inline),
    draft.links.map(inline),
    kept(draft.expectations).length
      ? [plain('// As the switches reported it.'), ...kept(draft.expectations).map((phrase) => alone(phrase))]
      : [],
  ];
  return paragraphs.filter((lines) => lines.length).flatMap((lines, i) => (i ? [plain(''), ...lines] : lines));
}

function wrap(names: string[]): string[] {
  const lines: string[] = [];
  for (const name of names) {
    if (lines.length && lines.at(-1)!.length + name.length < WIDTH) lines[lines.length - 1] += `, ${name}`;
    else lines.push(name);
  }
  return lines;
}
