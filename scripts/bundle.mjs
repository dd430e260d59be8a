// esbuild's `build` for whatever ships. It notes the packages that each output really holds, and keeps
// out/THIRD-PARTY-NOTICES.txt in step with them.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

/** From each output file to the folders of its packages. */
const RECORD = 'out/bundled.json';
const NOTICES = 'out/THIRD-PARTY-NOTICES.txt';

export async function bundle(options) {
  const result = await build({ bundle: true, legalComments: 'none', logLevel: 'warning', ...options, metafile: true });
  const record = existsSync(RECORD) ? JSON.parse(readFileSync(RECORD, 'utf8')) : {};
  for (const [output, { inputs }] of Object.entries(result.metafile.outputs)) {
    const used = Object.keys(inputs).filter((input) => inputs[input].bytesInOutput > 0);
    record[output] = [...new Set(used.flatMap((input) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(input) ?? []))];
  }
  for (const output of Object.keys(record)) if (!existsSync(output)) delete record[output];
  writeFileSync(RECORD, JSON.stringify(record, null, 2));
  const notices = new Set(Object.values(record).flat().filter(existsSync).map(noticeOf).sort());
  const heading = 'Rootward is built with the following packages, whose licences are reproduced here.';
  writeFileSync(NOTICES, `${[heading, ...notices].join(`\n\n${'-'.repeat(80)}\n\n`)}\n`);
  return result;
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying|thirdpartynotices)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim());
  if (!texts.length && !license) throw new Error(`${name} is bundled, but it states no licence.`);
  if (!texts.length) texts.push(`By ${author?.name ?? author ?? 'its contributors'}. The package has no licence file.`);
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}
