// npm runs this to pack the project or install it from git or a folder, which all need a build. It also runs it after
// `npm ci` and before `npx rootward`, where a build would only be done twice, and in the packed copy, which is built.
import { execSync } from 'node:child_process';
import { existsSync, mkdirSync, realpathSync, unlinkSync } from 'node:fs';
import { basename, join } from 'node:path';

const command = process.env.npm_command;
const isBuilt = !existsSync('scripts/build.mjs') || (command === 'exec' && existsSync('out/cli.cjs'));
if (command !== 'ci' && !isBuilt) {
  // A global install does not fetch the tools that the build needs.
  if (!existsSync('node_modules/esbuild'))
    execSync('npm ci --global=false --location=project --prefix=. --include=dev --no-audit --no-fund', {
      stdio: 'inherit',
    });
  await import('./build.mjs');
  unlinkClone();
}

/**
 * To install globally from git, npm first links its temporary clone in as the package, then unpacks through that link,
 * and then deletes the clone. So on its second call, which is outside that inner install, the link gives way to a folder.
 */
function unlinkClone() {
  const { npm_config_global: isGlobal, npm_config_global_prefix: prefix, _PACOTE_NO_PREPARE_: isInner } = process.env;
  if (isGlobal !== 'true' || !prefix || isInner || !basename(process.cwd()).startsWith('git-clone')) return;
  const installed = join(prefix, process.platform === 'win32' ? '' : 'lib', 'node_modules/rootward');
  if (!existsSync(installed) || realpathSync(installed) !== realpathSync('.')) return;
  unlinkSync(installed);
  mkdirSync(installed);
}
