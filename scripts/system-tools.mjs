// Installs the programs that the tests call, where apt can; elsewhere it says which are missing.
import { execFileSync, spawnSync } from 'node:child_process';

const PACKAGES = {
  chromium: 'chromium fonts-dejavu-core',
  tshark: 'tshark',
  xmllint: 'libxml2-utils',
  dot: 'graphviz',
  script: 'bsdutils',
  git: 'git',
  'g++': 'g++',
  make: 'make',
  python3: 'python3',
};

const isOnPath = (program) => spawnSync('sh', ['-c', `command -v ${program}`]).status === 0;
const missing = Object.keys(PACKAGES).filter((program) => !isOnPath(program));

if (missing.length) {
  console.log(`The tests need ${missing.join(', ')}.`);
  if (!isOnPath('apt-get')) {
    console.error('Install them, put them on the PATH, and run the tests again.');
    process.exit(1);
  }
  const [command, ...prefix] = [
    ...(process.getuid() === 0 ? [] : ['sudo']),
    'env',
    'DEBIAN_FRONTEND=noninteractive',
    'apt-get',
  ];
  const apt = (...args) => execFileSync(command, [...prefix, '-qq', ...args], { stdio: 'inherit' });
  apt('update');
  apt('install', '-y', ...missing.flatMap((program) => PACKAGES[program].split(' ')));
}
