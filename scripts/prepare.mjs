// npm runs this to pack the project or install it from git or a folder, which all need a build. It also runs it after
// `npm ci` and before `npx rootward`, where a build would only be done twice, and in the packed copy, which is built.
import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';

const command = process.env.npm_command;
const isBuilt = !existsSync('scripts/build.mjs') || (command === 'exec' && existsSync('out/cli.cjs'));
if (command !== 'ci' && !isBuilt) {
  // A global install does not fetch the tools that the build needs.
  if (!existsSync('node_modules/esbuild'))
    execSync('npm ci --global=false --location=project --prefix=. --include=dev --no-audit --no-fund', {
      stdio: 'inherit',
    });
  await import('./build.mjs');
}
