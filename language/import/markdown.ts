// The parts of a Markdown text that are files in their own right.

export function isMarkdown(text: string): boolean {
  return /^ {0,8}(```|~~~)/m.test(text);
}

/**
 * Each fenced block and each table, below as many empty lines as keep its line numbers. `take` says whether it has
 * used one, and the text without those is given back.
 */
export function withoutBlocks(text: string, take: (block: string) => boolean): string {
  const lines = text.split(/\r*\n|\r/);
  let taken = 0;
  for (let first = 0; first < lines.length && taken < MOST_BLOCKS; first++) {
    const [, indent, fence] = /^( {0,8})(```|~~~|\|)/.exec(lines[first]) ?? [];
    if (!fence) continue;
    const isTable = fence === '|';
    let end = first + 1;
    while (end < lines.length && lines[end].trimStart().startsWith(fence) === isTable) end++;
    const start = isTable ? first : first + 1;
    const block = lines.slice(start, end).map((line) => (line.startsWith(indent) ? line.slice(indent.length) : line));
    taken++;
    if (take('\n'.repeat(start) + block.join('\n'))) lines.fill('', start, end);
    first = isTable ? end - 1 : end;
  }
  return lines.join('\n');
}

/** Those after it are still read for configurations and output. */
const MOST_BLOCKS = 300;
