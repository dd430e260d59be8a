import { builtinModules } from 'node:module';
import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const LANGIUM = ['langium', 'langium/*', 'chevrotain', 'vscode-languageserver*', 'vscode-languageserver/*'];
// A leading slash keeps `events` from matching a folder of ours with that name.
const NODE = ['node:*', ...builtinModules.map((name) => `/${name}`)];
const ENGINE = ['base', 'network', 'protocol', 'simulation', 'analysis'];
const TEXT = ['syntax', 'lowering'];
const DEVICES = ['device', 'vendors'];

// What each layer may import besides itself; docs/architecture.md says why.
const LAYERS = {
  base: { layers: [], without: [...LANGIUM, ...NODE] },
  network: { layers: ['base'], without: [...LANGIUM, ...NODE] },
  protocol: { layers: ['base', 'network'], without: [...LANGIUM, ...NODE] },
  simulation: { layers: ['base', 'network', 'protocol'], without: [...LANGIUM, ...NODE] },
  analysis: { layers: ENGINE, without: [...LANGIUM, ...NODE] },
  device: { layers: ['base', 'network'], without: [...LANGIUM, ...NODE] },
  vendors: { layers: ['base', 'network', 'device'], without: [...LANGIUM, ...NODE] },
  syntax: { layers: ['base', 'network', ...DEVICES], without: NODE },
  lowering: { layers: ['base', 'network', 'syntax'], without: NODE },
  report: { layers: ENGINE, without: [...LANGIUM, ...NODE] },
  import: { layers: [...ENGINE, ...TEXT, ...DEVICES], without: NODE },
  export: { layers: [...ENGINE, ...DEVICES], without: [...LANGIUM, ...NODE] },
  review: { layers: [...ENGINE, ...TEXT, ...DEVICES], without: NODE },
  server: { layers: [...ENGINE, ...TEXT, 'report', 'device', 'import', 'export', 'review'], without: [] },
  api: { layers: [...ENGINE, ...TEXT, 'report', 'review'], without: NODE },
  cli: { layers: [...ENGINE, ...TEXT, 'report', 'device', 'import', 'export', 'review', 'server'], without: [] },
};

const othersThan = (layers) =>
  Object.keys(LAYERS)
    .filter((layer) => !layers.includes(layer))
    .join('|');

function forbid(files, { paths, packages, names }) {
  const message = `${files.replace(/\/\*.*/, '')} must not know this: see docs/architecture.md.`;
  const patterns = [...paths.map((regex) => ({ regex, message })), { group: packages, message }];
  return {
    files: [files],
    rules: { 'no-restricted-imports': ['error', { patterns }], 'no-restricted-globals': ['error', ...names] },
  };
}

const layerRules = Object.entries(LAYERS).map(([name, { layers, without }]) =>
  forbid(`language/${name}/**`, {
    paths: [`^(\\.\\./)+(extension|${othersThan([name, ...layers])})/`],
    packages: ['vscode', ...without],
    names: without.includes(NODE[0]) ? ['window', 'document', 'process', 'Buffer'] : [],
  }),
);

// The extension runs in browsers too; only its desktop entry point may use Node.
const extensionRules = {
  ...forbid('extension/**', { paths: [], packages: NODE, names: ['process', 'Buffer'] }),
  ignores: ['extension/node.ts'],
};

// The page also stands alone in `--html`. At each depth, a path that leaves its folder may lead only to language/.
const webviewRules = [1, 2, 3].map((depth) =>
  forbid(`extension/webview/${'*/'.repeat(depth - 1)}*.{ts,tsx}`, {
    paths: [`^(\\.\\./){${depth}}(?!\\.\\./language/)`, `/language/(${othersThan([...ENGINE, 'report'])})/`],
    packages: ['vscode', 'vscode-*', ...LANGIUM, ...NODE],
    names: ['process', 'Buffer'],
  }),
);

export default tseslint.config(
  { ignores: ['out/', '.vscode-test/', 'language/syntax/generated/'] },
  js.configs.recommended,
  tseslint.configs.recommended,
  { languageOptions: { globals: { ...globals.node, ...globals.browser } }, rules: { eqeqeq: 'error' } },
  { files: ['**/*.cjs'], rules: { '@typescript-eslint/no-require-imports': 'off' } },
  {
    files: ['language/**/*.ts', 'extension/**/*.{ts,tsx}'],
    rules: { '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }] },
  },
  layerRules,
  extensionRules,
  webviewRules,
);
