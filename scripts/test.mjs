// npm test: builds, then runs the linters, the type check and the tests that need only Node and git.
// npm run test:full: installs what the other tests need, and runs those.
import { spawn } from 'node:child_process';
import { once } from 'node:events';

const LONGER_SEARCH = { ROUNDS: '150', FUZZ_SECONDS: '5' };

// The stages run in turn, and the commands of a stage at the same time.
const SUITES = {
  quick: [
    ['npm run -s test:grammar'],
    ['npm run -s build'],
    ['vitest run --project quick', 'eslint .', 'prettier --check .', 'tsc --noEmit'],
  ],
  full: [
    ['node scripts/system-tools.mjs'],
    ['npm run -s build'],
    [
      'vitest run --project full',
      'vitest run --project quick test/simulation test/fuzz test/import/fuzz test/export/round-trip',
    ],
    [
      'ROUNDS=60 vitest run --project quick test/change/random test/report/random test/report/timeline test/report/mechanisms',
    ],
    ['npm run -s test:package'],
    ['npm run -s test:editor'],
  ],
};

const suite = process.argv[2];
const env = { ...(suite === 'full' && LONGER_SEARCH), ...process.env };

/** The first command of a stage prints as it goes; the others' output waits, so that lines do not mix. */
async function run(command, index) {
  const child = spawn(command, { shell: true, env, stdio: index ? ['ignore', 'pipe', 'pipe'] : 'inherit' });
  let output = '';
  for (const stream of [child.stdout, child.stderr]) stream?.setEncoding('utf8').on('data', (text) => (output += text));
  const [status] = await once(child, 'close');
  return { command, output, passed: status === 0 };
}

for (const stage of SUITES[suite]) {
  const results = await Promise.all(stage.map(run));
  for (const { command, output, passed } of results)
    console.log(`${output}${passed ? 'Passed' : 'FAILED'}: ${command}`);
  if (results.some(({ passed }) => !passed)) process.exit(1);
}
if (suite === 'quick') console.log('"npm run test:full" runs the tests that need Chromium, VS Code or other programs.');
