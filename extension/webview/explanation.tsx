import type { VNode } from 'preact';
import type { Block } from '../../language/analysis/wording/blocks.js';
import { printable } from '../../language/base/plain-text.js';
import { ColumnHeads } from './controls.js';

export function Explanation({ block }: { block: Block }): VNode {
  if (block.kind !== 'table')
    return <p class={block.kind === 'heading' ? 'strong' : undefined}>{printable(block.text)}</p>;
  return (
    <table>
      <ColumnHeads titles={block.head} />
      <tbody>
        {block.rows.map(([title, ...cells], row) => (
          <tr class={row === block.marked ? 'marked' : undefined}>
            <th scope="row">
              {printable(title)}
              {row === block.marked && block.note && ` (${block.note})`}
            </th>
            {cells.map((cell) => (
              <td>{printable(cell)}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}
