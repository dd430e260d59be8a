import type { Command } from 'commander';
import { table } from '../../base/lines.js';
import { nearest, quoteText } from '../../network/names.js';
import { readBuilt } from '../files.js';
import { CliError } from '../status.js';
import { stdout } from '../terminal.js';

export function define(command: Command): void {
  command
    .description('Lists the examples, or prints one: rootward example triangle > lab.topo')
    .argument('[NAME]', 'the example to print')
    .action((given?: string) => {
      const examples: { name: string; summary: string; text: string }[] = JSON.parse(readBuilt('examples.json'));
      if (given === undefined) return stdout.lines(table(examples.map(({ name, summary }) => [name, summary])));
      const wanted = given.toLowerCase().replace(/^(?:.*[\\/])?|\.topo$/g, '');
      const found = examples.find(({ name }) => name === wanted);
      if (found) return stdout.document(found.text);
      const meant = nearest(
        wanted,
        examples.map(({ name }) => name),
      );
      throw new CliError(
        `no example is called ${quoteText(given)}. ${meant ? `Did you mean ${meant}?` : '"rootward example" lists them.'}`,
      );
    });
}
