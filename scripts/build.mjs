// Builds everything into out/, or only the named parts:  node scripts/build.mjs [PART...]
// Each file in scripts/parts/ is one part; its default export builds it.
import { readdirSync } from 'node:fs';
import { basename } from 'node:path';

const known = readdirSync(new URL('parts/', import.meta.url)).map((file) => basename(file, '.mjs'));
const wanted = process.argv.length > 2 ? process.argv.slice(2) : known;
for (const part of wanted) {
  if (!known.includes(part)) {
    console.error(`No part is called "${part}". Choose from: ${known.join(', ')}.`);
    process.exit(2);
  }
  await (await import(`./parts/${part}.mjs`)).default();
}
