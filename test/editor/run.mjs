// npm run test:editor [-- PATTERN]: packages the extension, then tests it in a real VS Code.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { Mocha } from 'mocha';
import { host } from './host/index.mjs';
import { ROOT } from './host/install.mjs';

execFileSync(process.execPath, ['scripts/package.mjs'], { cwd: ROOT, stdio: ['ignore', 'ignore', 'inherit'] });
console.log(`Testing in ${(await host()).name}.`);

// Generous, for a slow and busy machine: every step waits for a condition, and none for a time.
const mocha = new Mocha({ timeout: 10 * 60_000, slow: 60_000, grep: process.argv[2], failZero: true });
for (const file of readdirSync(import.meta.dirname))
  if (file.endsWith('.test.mjs')) mocha.addFile(join(import.meta.dirname, file));
await mocha.loadFilesAsync();
mocha.run((failures) => process.exit(failures ? 1 : 0));
