// esbuild's `build` for whatever ships. It notes the packages that each output really holds, and keeps
// out/THIRD-PARTY-NOTICES.txt in step with them.
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { build } from 'esbuild';

/** From each output file to the folders of its packages. */
const RECORD = 'out/bundled.json';
const NOTICES = 'out/THIRD-PARTY-NOTICES.txt';

const OWN_LICENCE = readFileSync('LICENSE', 'utf8').trim();
const RULE = `\n\n${'-'.repeat(80)}\n\n`;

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
  writeFileSync(NOTICES, `${[heading, ...notices].join(RULE)}\n`);
  return result;
}

/** For a script that is passed on without the package. */
export function embedNotices(output) {
  const notices = JSON.parse(readFileSync(RECORD, 'utf8'))[output].map(noticeOf).sort();
  const text = [`Rootward\n\n${OWN_LICENCE}`, ...notices].join(RULE).replaceAll('*/', '* /');
  writeFileSync(output, `/*!\n${text}\n*/\n${readFileSync(output, 'utf8')}`);
}

function noticeOf(folder) {
  const { name, version, license, author } = JSON.parse(readFileSync(join(folder, 'package.json'), 'utf8'));
  const files = readdirSync(folder).filter((file) => /^(licen[cs]e|notice|copying|thirdpartynotices)/i.test(file));
  const texts = files.map((file) => readFileSync(join(folder, file), 'utf8').replaceAll('\r\n', '\n').trim());
  if (!texts.length && license !== 'MIT') throw new Error(`${name} is bundled, but it has no licence file.`);
  // It names the MIT licence without giving its text.
  if (!texts.length) texts.push(OWN_LICENCE.replace(/^Copyright.*/m, `Copyright (c) ${author.name ?? author}`));
  return [`${name} ${version} (${license})`, ...texts].join('\n\n');
}
