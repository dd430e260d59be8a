// Mutated fixtures must give a file that compiles, or an error note. For a long run of one importer:
//   ROUNDS=100000 FUZZ_SEED=7 npx vitest run test/import/fuzz -t cml --testTimeout 0
import { expect, test } from 'vitest';
import { exportNetwork } from '../../language/export/index.js';
import { randomNetwork } from '../export/random-network.js';
import { seeds } from '../support/random-network.js';
import { networkOf } from '../support/topo.js';
import { fixture, FORMS } from './helpers.js';
import { fuzzOnce } from './mutate.js';

const RUNS = seeds(10).length;
const SEED = Number(process.env.FUZZ_SEED ?? 0) * 1e7;

const [lab] = exportNetwork(networkOf(randomNetwork(3, 'mixed')), 'containerlab');

test.each([...FORMS.map((form) => [form, fixture(form)]), ['an export', { [lab.name]: lab.text }]])(
  '%s',
  (_, files) => {
    let imported = 0;
    for (let seed = SEED; seed < SEED + RUNS; seed++) if (fuzzOnce(files, seed)) imported++;
    // Mutations that broke every file would test nothing but the first check.
    expect(imported).toBeGreaterThan(RUNS / 5);
  },
);
