import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { importNetwork } from '../../language/import/index.js';

export const FIXTURES = join(import.meta.dirname, 'fixtures');
export const FORMS = [
  ...['console.log', 'nexus', 'mst', 'cml.yaml', 'lab.virl', 'clab', 'gns3', 'lab.unl', 'cable-list'],
  ...readdirSync(join(FIXTURES, 'platforms')).map((name) => `platforms/${name}`),
];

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
