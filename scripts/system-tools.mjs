// Says what the full tests need, and installs the missing programs with apt. Without apt, it names them and fails.
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';

/** Debian's packages for each program. The last three build code-server's native modules. */
const PACKAGES = {
  chromium: 'chromium fonts-dejavu-core',
  tshark: 'tshark',
  xmllint: 'libxml2-utils',
  dot: 'graphviz',
  script: 'bsdutils',
  'g++': 'g++',
  make: 'make',
  python3: 'python3',
};

const isOnPath = (program) => process.env.PATH.split(delimiter).some((folder) => existsSync(join(folder, program)));
const isGiven = (program) => program === 'chromium' && process.env.CHROMIUM;
const missing = Object.keys(PACKAGES).filter((program) => !isOnPath(program) && !isGiven(program));

console.log(`The full tests need Linux, with ${Object.keys(PACKAGES).join(', ')}.`);
console.log(
  `The editor's tests download VS Code or code-server once, into ${process.env.ROOTWARD_TEST_CACHE ?? '.vscode-test'}.`,
);
if (missing.length) {
  if (!isOnPath('apt-get')) {
    console.error(`Missing: ${missing.join(', ')}. Install them, put them on the PATH, and run the tests again.`);
    process.exit(1);
  }
  const sudo = process.getuid() === 0 ? [] : ['sudo'];
  const packages = missing.flatMap((program) => PACKAGES[program].split(' '));
  console.log(`Installing the missing ones: ${[...sudo, 'apt-get install', ...packages].join(' ')}`);
  const [command, ...prefix] = [...sudo, 'env', 'DEBIAN_FRONTEND=noninteractive', 'apt-get', '-qq'];
  for (const args of [['update'], ['install', '-y', ...packages]])
    execFileSync(command, [...prefix, ...args], { stdio: 'inherit' });
}
