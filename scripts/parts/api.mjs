// The library: one module that needs nothing of Node, and its type declarations.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { bundle } from '../bundle.mjs';

// The public types stand in these files alone, so they can be declared without checking the whole project.
const PUBLIC = ['api/index', 'report/formats/json-types'];

export default async function buildApi() {
  await bundle({
    entryPoints: ['language/api/index.ts'],
    outfile: 'out/api.js',
    platform: 'browser',
    format: 'esm',
    target: 'es2022',
    minifyWhitespace: true,
    minifySyntax: true,
  });
  const { default: ts } = await import('typescript');
  for (const name of PUBLIC) {
    const fileName = `language/${name}.ts`;
    const options = { fileName, compilerOptions: { strict: true }, reportDiagnostics: true };
    const { outputText, diagnostics } = ts.transpileDeclaration(readFileSync(fileName, 'utf8'), options);
    if (diagnostics.length)
      throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(diagnostics[0].messageText)}`);
    mkdirSync(dirname(`out/types/${name}`), { recursive: true });
    writeFileSync(`out/types/${name}.d.ts`, outputText);
  }
}
