// Just enough Markdown to find a page's snippets, links and anchors.
import { readdirSync, readFileSync } from 'node:fs';

export const PAGES = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith('.md'))
  .map((page) => ({ page, ...readPage(readFileSync(page, 'utf8')) }));

/** Splits a page into its fenced blocks and the prose between them. */
export function readPage(markdown) {
  const blocks = [];
  const prose = [];
  let open;
  for (const [index, text] of markdown.split('\n').entries()) {
    const [, indent, fence, info] = /^(\s*)(`{3,})\s*(.*)$/.exec(text) ?? [];
    if (open && fence?.length >= open.fence.length && !info) open = undefined;
    else if (open) open.lines.push(text.slice(open.indent.length));
    else if (fence) {
      const [language, ...words] = info.split(/\s+/);
      const attributes = new Map(words.map((word) => word.split('=')));
      blocks.push((open = { line: index + 1, indent, fence, language, attributes, lines: [] }));
    } else prose.push(text);
  }
  return { blocks, prose: prose.join('\n') };
}

/** The anchors that GitHub gives the headings, and those written as HTML. */
export function anchorsOf(prose) {
  const anchors = new Set([...prose.matchAll(/<a (?:id|name)="([^"]+)"/g)].map((match) => match[1]));
  for (const [, heading] of prose.matchAll(/^#+ +(.*)$/gm)) {
    const text = heading.replace(/\[([^\]]*)\]\([^)]*\)/g, '$1').toLowerCase();
    const slug = text.replace(/[^\p{L}\p{N} _-]/gu, '').replaceAll(' ', '-');
    let anchor = slug;
    for (let n = 1; anchors.has(anchor); n++) anchor = `${slug}-${n}`;
    anchors.add(anchor);
  }
  return anchors;
}

export function relativeLinksOf(prose) {
  const links = prose
    .replace(/`[^`\n]*`/g, '')
    .matchAll(/\]\(([^)\s]+)[^)]*\)|^\[[^\]]+\]: +(\S+)|\b(?:src|href)="([^"]+)"/gm);
  return [...links].map((match) => match[1] ?? match[2] ?? match[3]).filter((link) => !/^[a-z]+:/i.test(link));
}

/** The `$ ` commands of a console block, each with the lines shown below it. */
export function commandsOf(lines) {
  const commands = [];
  for (const line of lines) {
    const last = commands.at(-1);
    if (last?.command.endsWith('\\')) last.command += `\n${line}`;
    else if (line.startsWith('$ ')) commands.push({ command: line.slice(2), shown: [] });
    else if (last) last.shown.push(line);
    else throw new Error(`A console block begins with "$ ", not with: ${line}`);
  }
  return commands;
}

/**
 * The first shown line that is not in the output after those before it. Runs of spaces count as one, `...` within a
 * line stands for any text, and a long line of output may be shown broken over several.
 */
export function firstMissing(shown, output) {
  const squeeze = (text) => text.trim().replace(/\s+/g, ' ');
  const wanted = shown.map(squeeze).filter((line) => line && line !== '...');
  const fits = (pattern, line) =>
    new RegExp(`^${pattern.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&').replaceAll('\\.\\.\\.', '.*')}$`).test(line);
  let next = 0;
  for (const line of output.split('\n').map(squeeze)) {
    let pattern = wanted[next];
    for (let end = next + 1; end <= wanted.length; pattern += ` ${wanted[end++]}`) {
      if (fits(pattern, line)) next = end;
      if (next === end || !fits(`${pattern} ...`, line)) break;
    }
  }
  return wanted[next];
}
