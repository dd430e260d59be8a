// A report in sections, as data, so that the terminal, Markdown and the panel say the same. All its text is plain.
import { type Block, escapeMarkdown, toMarkdown } from '../analysis/wording/blocks.js';
import { type Line, styled, table, type TextStyle } from '../base/lines.js';
import { printable, wrap } from '../base/plain-text.js';
import type { Looks } from './timeline/drawing/looks.js';
import type { Graph } from './timeline/layout/graph.js';
import type { Harm } from './timeline/model.js';

export interface Item {
  text: string;
  detail?: string;
}

export type Part =
  Exclude<Block, { kind: 'heading' }> | { kind: 'list'; items: Item[] } | { kind: 'code'; lines: string[] };

export interface Section {
  title: string;
  /** It is one of a numbered list under the section before it. */
  minor?: boolean;
  /** A few words beside the title. */
  verdict?: { text: string; harm: Harm };
  parts: Part[];
  /** A button, where the report is shown on a page. */
  action?: { label: string; index: number };
}

export interface Sheet {
  title: string;
  headline: string;
  harm: Harm;
  sections: Section[];
  drawing?: { graph: Graph; looks: Looks };
}

const TONES: Record<Harm, TextStyle> = { quiet: 'green', disrupted: 'yellow', broken: 'red' };

export function* sectionLines(sections: Section[], width: number): Generator<Line> {
  for (const { title, minor, verdict, parts } of sections) {
    if (!minor) yield '';
    const indent = minor ? '     ' : '  ';
    const wrapped = (text: string, more = ''): string[] =>
      wrap(text, width - indent.length - more.length).map((line) => indent + more + line);
    yield [
      minor ? '  ' : '',
      styled('bold', title),
      ...(verdict ? [': ', styled(TONES[verdict.harm], verdict.text)] : []),
    ];
    for (const part of parts) {
      if (part.kind === 'paragraph') yield* wrapped(part.text);
      else if (part.kind === 'code') yield* part.lines.map((line) => `${indent}  ${line}`);
      else if (part.kind === 'table')
        yield* table([part.head.map((cell) => styled('dim', cell)), ...part.rows], { indent });
      else
        for (const { text, detail } of part.items) {
          yield* wrapped(text);
          if (detail) yield* wrapped(detail, '  ').map((line) => [styled('dim', line)]);
        }
    }
  }
}

export function* sheetLines({ headline, harm, sections }: Sheet, width: number): Generator<Line> {
  yield* wrap(headline, width).map((line) => [styled(TONES[harm], line)]);
  yield* sectionLines(sections, width);
}

export function sheetMarkdown({ title, headline, sections }: Sheet): string {
  const inline = (text: string): string => toMarkdown([{ kind: 'paragraph', text }]);
  const partOf = (part: Part): string => {
    if (part.kind === 'list')
      return part.items.map(({ text, detail }) => `- ${inline(detail ? `${text}. ${detail}` : text)}`).join('\n');
    // Indented, because a name could close a fenced block.
    return part.kind === 'code' ? part.lines.map((line) => `    ${printable(line)}`).join('\n') : toMarkdown([part]);
  };
  const body = sections.flatMap(({ title: own, minor, verdict, parts }) => [
    `${minor ? '####' : '###'} ${escapeMarkdown(verdict ? `${own}: ${verdict.text}` : own)}`,
    ...parts.map(partOf),
  ]);
  return `${[`## ${escapeMarkdown(title)}`, inline(headline), ...body].join('\n\n')}\n`;
}
