import type { Command } from 'commander';

export interface CommandEntry {
  name: string;
  summary: string;
  /** Loaded only when called, so that one command does not pay for the others' start-up. */
  load(): Promise<{ define(command: Command): void }>;
}

export const COMMANDS: CommandEntry[] = [
  { name: 'lsp', summary: 'run the language server on standard input and output', load: () => import('./lsp.js') },
];
