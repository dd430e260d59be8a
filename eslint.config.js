import js from '@eslint/js';
import globals from 'globals';
import tseslint from 'typescript-eslint';

const LANGIUM = ['langium', 'langium/*', 'chevrotain', 'vscode-languageserver*', 'vscode-languageserver/*'];
const NODE = ['node:*'];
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

const layerRules = Object.entries(LAYERS).map(([name, { layers, without }]) => {
  const forbidden = [...Object.keys(LAYERS), 'extension'].filter((other) => other !== name && !layers.includes(other));
  const message = `language/${name} must not know this: see docs/architecture.md.`;
  const patterns = [
    { regex: `^(\\.\\./)+(${forbidden.join('|')})/`, message },
    { group: ['vscode', ...without], message },
  ];
  const hostGlobals = without.includes(NODE[0]) ? ['window', 'document', 'process', 'Buffer'] : [];
  return {
    files: [`language/${name}/**`],
    rules: { 'no-restricted-imports': ['error', { patterns }], 'no-restricted-globals': ['error', ...hostGlobals] },
  };
});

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
);
