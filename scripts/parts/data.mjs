// What the command and the extension take from the project's pages: the examples, and the manual's text for each code.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename } from 'node:path';

export default function buildData() {
  mkdirSync('out', { recursive: true });
  writeFileSync('out/examples.json', JSON.stringify(examples()));
  writeFileSync('out/rules.json', JSON.stringify(rules()));
}

function rules() {
  const pages = ['diagnostics', 'design-checks'].map((page) => readFileSync(`docs/${page}.md`, 'utf8')).join('\n');
  const sections = [...pages.matchAll(/^### (\S+)\n+([^]*?)(?=^#|$(?![^]))/gm)];
  const plain = (text) =>
    text
      .replace(/```[^]*/, '')
      .trim()
      .replace(/\[([^\]]*)\]\([^)]*\)/g, '$1')
      .replace(/(?<!\n)\n(?!\n)/g, ' ');
  return Object.fromEntries(sections.map(([, code, text]) => [code, plain(text)]));
}

/** The triangle first, as it is the place to start. An example's first comment says what it teaches. */
function examples() {
  return readdirSync('examples')
    .filter((file) => file.endsWith('.topo'))
    .map((file) => {
      const text = readFileSync(`examples/${file}`, 'utf8');
      return { name: basename(file, '.topo'), summary: /^\/\/ *(.*)/m.exec(text)?.[1] ?? '', text };
    })
    .sort((a, b) => (b.name === 'triangle') - (a.name === 'triangle') || a.name.localeCompare(b.name));
}
