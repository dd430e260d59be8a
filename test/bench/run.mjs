// npm run bench [-- NAME...]   Prints the table of docs/performance.md. It needs a build.
import { spawnSync } from 'node:child_process';
import { cpus } from 'node:os';
import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { build } from 'esbuild';

const outfile = resolve('out/bench/cases.cjs');
await build({ entryPoints: ['test/bench/cases.ts'], bundle: true, platform: 'node', format: 'cjs', outfile });
const known = Object.keys((await import(pathToFileURL(outfile))).default.CASES);
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
if (wanted.some((name) => !known.includes(name))) {
  console.error(`Choose from: ${known.join(', ')}.`);
  process.exit(2);
}

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0].model}\n`);
console.log('| Work | Measured | Baseline | Time ÷ baseline |\n| --- | --- | --- | --- |');
for (const name of wanted) {
  const script = `require(${JSON.stringify(outfile)}).CASES[${JSON.stringify(name)}]()`;
  if (spawnSync(process.execPath, ['-e', script], { stdio: 'inherit' }).status !== 0) process.exitCode = 1;
}
