// A draft as text, remembering where each clause stands.
import { groupBy } from '../../base/collections.js';
import { fillLines } from '../../base/plain-text.js';
import type { FileLine } from '../../device/notes.js';
import { IMPORT_MARK } from '../inputs.js';
import type { Clause, Draft, Statement, SwitchStatement } from './draft.js';

export interface DraftLine {
  text: string;
  clauses: Clause[];
  at?: FileLine;
}

/** Of a line of port names. */
const WIDTH = 70;

/** `dropped` are clauses to leave out. */
export function printDraft(draft: Draft, dropped: Set<Clause>): DraftLine[] {
  const kept = (clauses: Clause[]): Clause[] => clauses.filter((clause) => !dropped.has(clause));
  const plain = (text: string, at?: FileLine): DraftLine => ({ text, clauses: [], at });
  const remark = (comment: string | undefined): string => (comment ? ` // ${comment}` : '');
  const alone = (clause: Clause, indent = ''): DraftLine => ({
    text: indent + clause.text + remark(clause.comment),
    clauses: [clause],
  });
  const inline = ({ head, settings, comment, at }: Statement): DraftLine => {
    const clauses = kept(settings);
    const block = clauses.length ? ` { ${clauses.map(({ text }) => text).join('  ')} }` : '';
    return { text: head + block + remark(comment), clauses, at };
  };
  const block = (statement: Statement, inner: DraftLine[] = []): DraftLine[] => {
    const { head, comment, at } = statement;
    const clauses = kept(statement.settings);
    if (!inner.length && clauses.length < 2 && !clauses[0]?.comment) return [inline(statement)];
    return [
      plain(`${head} {${remark(comment)}`, at),
      ...clauses.map((clause) => alone(clause, '  ')),
      ...inner,
      plain('}'),
    ];
  };
  const portLines = ({ ports, at }: SwitchStatement): DraftLine[] => {
    const set = [...ports].filter(([, settings]) => kept(settings).length);
    const groups = groupBy(set, ([, settings]) => JSON.stringify(kept(settings).map(({ text }) => text)));
    return [...groups.values()].flatMap((group) => {
      const heads = fillLines(
        group.map(([name]) => name),
        WIDTH,
        ', ',
      ).map((names, i) => (i ? `    ${names}` : `  port ${names}`));
      const last = inline({ head: heads.pop()!, settings: group[0][1], at });
      return [
        ...heads.map((head) => plain(`${head},`, at)),
        { ...last, clauses: group.flatMap(([, settings]) => settings) },
      ];
    });
  };

  const paragraphs = [
    [`${IMPORT_MARK}.`, ...draft.remarks.map((text) => `// ${text}`)].map((text) => plain(text)),
    block(draft.network),
    ...draft.regions.map((region) => (kept(region.settings).length ? block(region) : [plain(`${region.head} { }`)])),
    draft.switches.flatMap((sw) => block(sw, portLines(sw))),
    draft.hosts.map(inline),
    draft.links.map(inline),
    draft.loose.length
      ? [
          plain('// No input has any cabling. Join these ports in pairs, as in: link A:Gi0/1 -- B:Gi0/1'),
          ...draft.loose.map((link) => plain(`// ${inline(link).text}`)),
        ]
      : [],
    kept(draft.expectations).length
      ? [plain('// As the switches reported it.'), ...kept(draft.expectations).map((clause) => alone(clause))]
      : [],
  ];
  return paragraphs.filter((lines) => lines.length).flatMap((lines, i) => (i ? [plain(''), ...lines] : lines));
}
