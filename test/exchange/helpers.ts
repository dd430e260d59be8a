import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { importNetwork } from '../../language/exchange/import.js';
import { compile } from '../../language/grammar/compile.js';

export const FIXTURES = join(import.meta.dirname, 'fixtures');
export const FORMS = ['console.log', 'nexus', 'mst', 'cml.yaml', 'lab.virl', 'clab'];

/** A fixture file or folder, as texts by path. */
export function fixture(path) {
  const full = join(FIXTURES, path);
  if (!statSync(full).isDirectory()) return { [path]: readFileSync(full, 'utf8') };
  return Object.assign({}, ...readdirSync(full).map((name) => fixture(`${path}/${name}`)));
}

/** `files` has a text or bytes for each path. */
export function run(files) {
  const result = importNetwork(
    Object.entries(files).map(([path, content]) => ({
      path,
      bytes: typeof content === 'string' ? Buffer.from(content) : content,
    })),
  );
  return {
    ...result,
    /** The file without its comments' heading and its layout. */
    flat: result.text
      ?.replace(/^\/\/.*\n/gm, '')
      .replace(/\s+/g, ' ')
      .trim(),
    /** `file:line` of each note with this code. */
    placesOf: (code) => result.notes.filter((note) => note.code === code).map(({ file, line }) => `${file}:${line}`),
  };
}

export function networkOf(text) {
  const { network, diagnostics } = compile(text);
  if (!network)
    throw new Error(`${diagnostics.map(({ message, place }) => `${place.line}: ${message}`).join('\n')}\n${text}`);
  return network;
}

/** Numbers from a seed (mulberry32). */
export function randomOf(seed) {
  const next = () => {
    seed = (seed + 0x6d2b79f5) | 0;
    let t = Math.imul(seed ^ (seed >>> 15), 1 | seed);
    t = (t + Math.imul(t ^ (t >>> 7), 61 | t)) ^ t;
    return ((t ^ (t >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (count) => Math.floor(next() * count);
  return { below, pick: (items) => items[below(items.length)], chance: (share) => next() < share };
}
