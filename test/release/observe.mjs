// What users can depend on in a build. `root` is a built checkout: this one in the test, a release in freeze.mjs.
import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';

/** The fields that hold sentences, which a later version may word differently. */
const WORDING = new Set(['cause', 'headline', 'actual', 'message', 'text', 'label']);

export const loadApi = (root) => import(pathToFileURL(join(root, 'out/api.js')).href);

function rootward(root, args, cwd) {
  return spawnSync(process.execPath, [join(root, 'out/cli.cjs'), ...args], {
    cwd,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
}

/** A call's exit status and lines of JSON. Changes at one instant, and a sweep's rows, are put into a fixed order. */
export function resultOf(root, call, cwd) {
  const { status, stdout } = rootward(root, call.split(' '), cwd);
  if (!call.includes('--json')) return { status };
  const sortBy = (list, key) => list.sort((a, b) => key(a).localeCompare(key(b), 'en'));
  const revive = (name, value) => {
    if (name === 'file') return value.replaceAll('\\', '/');
    if (WORDING.has(name)) return typeof value;
    if (name === 'transitions' && Array.isArray(value))
      return sortBy(value, (change) => `${change.tree} ${change.switch} ${change.port}`);
    if (name === 'failures' && Array.isArray(value)) return sortBy(value, (row) => `${row.kinds} ${row.targets}`);
    return value;
  };
  const json = stdout
    .trim()
    .split('\n')
    .map((line) => JSON.parse(line, revive));
  // Advice may get better, so only its fields are kept.
  return call.startsWith('advise') ? { status, fields: [...new Set(fieldsOf(json, ''))] } : { status, json };
}

function fieldsOf(value, path) {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (value === null || typeof value !== 'object') return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([name, field]) => fieldsOf(field, `${path}.${name}`));
}

/** Each name that a script, a program or an editor's settings can hold, as a line of text. */
export async function namesOf(root) {
  const read = (path) => readFileSync(join(root, path), 'utf8');
  const { bin, exports, contributes } = JSON.parse(read('package.json'));
  const declarations = readdirSync(join(root, 'out/types'), { recursive: true })
    .filter((file) => file.endsWith('.d.ts'))
    .map((file) => read(`out/types/${file}`));
  return [
    ...commandLine(root),
    ...Object.keys(bin).map((name) => `bin ${name}`),
    ...Object.keys(exports).map((path) => `package path ${path}`),
    ...Object.keys(await loadApi(root)).map((name) => `export ${name}`),
    ...captures(declarations.join('\n'), /^export (?:interface|type) (\w+)/gm).map((name) => `export type ${name}`),
    ...contributes.languages.flatMap(({ id, extensions }) => extensions.map((ending) => `language ${id} ${ending}`)),
    ...contributes.commands.map(({ command }) => `command ${command}`),
    ...contributes.colors.map(({ id }) => `color ${id}`),
    ...Object.entries(contributes.configuration.properties).flatMap(([id, setting]) => [
      `setting ${id}: ${setting.type}, by default ${setting.default}`,
      ...(setting.enum ?? []).map((value) => `setting ${id} = ${value}`),
    ]),
  ].sort();
}

function commandLine(root) {
  const help = (...command) => rootward(root, [...command, '--help']).stdout;
  const commands = captures(help().split('Commands:')[1], /^ {2}([a-z]+) /gm).filter((name) => name !== 'help');
  return [[], ...commands.map((name) => [name])].flatMap((command) =>
    help(...command)
      .split(/^ {2}(?=-)/m)
      .slice(1)
      .flatMap((option) => {
        const [, flags, argument] = /^((?:-\w, )?--[\w-]+)( <)?/.exec(option);
        const choices = captures(/choices:([^)]*)/.exec(option)?.[1] ?? '', /"([^"]+)"/g);
        const values = [argument ? ' VALUE' : '', ...new Set(choices.map((choice) => ` ${choice}`))];
        return flags
          .split(', ')
          .flatMap((flag) => values.map((value) => ['rootward', ...command, flag + value].join(' ')));
      }),
  );
}

export function captures(text, pattern) {
  return [...text.matchAll(pattern)].map((match) => match[1]);
}
