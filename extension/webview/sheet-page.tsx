// A report in sections: the review of a change, or advice.
import type { VNode } from 'preact';
import { printable } from '../../language/base/plain-text.js';
import type { Part, Sheet } from '../../language/report/sheet.js';
import type { Subject } from '../../language/report/timeline/model.js';
import { Canvas } from './canvas/canvas.js';
import { named } from './canvas/subjects.js';
import { send } from './host.js';

export function SheetPage({ sheet, onAction }: { sheet: Sheet; onAction(index: number): void }): VNode {
  const { title, headline, harm, sections, drawing } = sheet;
  return (
    <div class="page sheet">
      <header class="toolbar">
        <h1>{printable(title)}</h1>
      </header>
      <p class={`headline ${harm}`}>{printable(headline)}</p>
      {drawing && <Drawing {...drawing} />}
      {sections.map(({ title: own, minor, verdict, parts, action }) => (
        <section class={minor ? `step ${verdict?.harm}` : undefined}>
          <header>
            <h2>
              {printable(own)}
              {verdict && <span class="verdict">: {printable(verdict.text)}</span>}
            </h2>
            {action && (
              <button
                class={minor ? undefined : 'primary'}
                aria-label={`${action.label}: ${printable(own)}`}
                onClick={() => onAction(action.index)}
              >
                {action.label}
              </button>
            )}
          </header>
          {parts.map(partOf)}
        </section>
      ))}
    </div>
  );
}

function Drawing({ graph, looks }: NonNullable<Sheet['drawing']>): VNode {
  const noteOn = ({ kind, index }: Subject): string | undefined =>
    kind === 'node'
      ? looks.nodes[index].note
      : looks.strands[graph.strands.findIndex(({ link }) => kind === 'link' && link === index)]?.note;
  return (
    <Canvas
      slot="sheet"
      label="The new network, with what the change moves"
      graph={graph}
      looks={looks}
      describe={(subject) => [named(graph, subject).name, noteOn(subject)].filter(Boolean).join(': ')}
      onPick={(subject, chosen) => subject && chosen && send({ kind: 'reveal', place: named(graph, subject).place })}
    />
  );
}

function partOf(part: Part): VNode {
  switch (part.kind) {
    case 'paragraph':
      return <p>{printable(part.text)}</p>;
    case 'code':
      return <pre>{part.lines.map(printable).join('\n')}</pre>;
    case 'list':
      return (
        <ul>
          {part.items.map(({ text, detail }) => (
            <li>
              {printable(text)}
              {detail && <p class="hint">{printable(detail)}</p>}
            </li>
          ))}
        </ul>
      );
    case 'table':
      return (
        <table>
          <thead>
            <tr>{part.head.map((cell) => (cell ? <th scope="col">{cell}</th> : <td />))}</tr>
          </thead>
          <tbody>
            {part.rows.map((row) => (
              <tr>
                {row.map((cell) => (
                  <td>{printable(cell)}</td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      );
  }
}
