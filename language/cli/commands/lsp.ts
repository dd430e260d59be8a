import { createRequire } from 'node:module';
import type { Command } from 'commander';

export function define(command: Command): void {
  command
    .description('Runs the language server on standard input and output, for editors other than VS Code.')
    .option('--stdio', 'accepted because many editors pass it; it is the only transport')
    .option('--clientProcessId <PID>', 'end when that process does')
    .action(() => {
      // The server's library reads its transport from the arguments.
      if (!process.argv.includes('--stdio')) process.argv.push('--stdio');
      createRequire(__filename)('./server.cjs');
    });
}
