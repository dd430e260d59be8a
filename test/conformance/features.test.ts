// Files whose `expect` lines come from recordings of mstpd or from accounts of real switches; see docs/architecture.md.
import { readdirSync, readFileSync } from 'node:fs';
import { test } from 'vitest';
import { holds } from '../support/topo.js';

const folder = new URL('features/', import.meta.url);

test.each(readdirSync(folder).filter((name) => name.endsWith('.topo')))('%s', (name) =>
  holds(readFileSync(new URL(name, folder), 'utf8')),
);
