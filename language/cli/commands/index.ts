import type { Command } from 'commander';

export interface CommandEntry {
  name: string;
  summary: string;
  /** Loaded only when called, so that one command does not pay for the others' start-up. */
  load(): Promise<{ define(command: Command): void }>;
}

export const COMMANDS: CommandEntry[] = [
  {
    name: 'check',
    summary: 'report errors and design faults, and test every expectation',
    load: () => import('./check.js'),
  },
  { name: 'show', summary: 'print the trees like "show spanning-tree"', load: () => import('./show.js') },
  {
    name: 'explain',
    summary: 'say why a switch is the root, or why a port has its role',
    load: () => import('./explain.js'),
  },
  {
    name: 'simulate',
    summary: 'run scenarios or failures, and tell what happens',
    load: () => import('./simulate.js'),
  },
  { name: 'sweep', summary: 'simulate every failure, worst first', load: () => import('./sweep.js') },
  { name: 'diff', summary: 'review a change, and simulate typing it', load: () => import('./diff.js') },
  { name: 'advise', summary: 'find changes that shorten the worst outage', load: () => import('./advise.js') },
  { name: 'import', summary: 'turn device configurations or a lab into a .topo', load: () => import('./import.js') },
  { name: 'export', summary: 'write IOS configurations, Graphviz or containerlab', load: () => import('./export.js') },
  { name: 'format', summary: 'lay files out in the standard way', load: () => import('./format.js') },
  { name: 'example', summary: 'list the examples, or print one', load: () => import('./example.js') },
  { name: 'lsp', summary: 'run the language server on standard input and output', load: () => import('./lsp.js') },
];
