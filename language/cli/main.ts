import { Command, CommanderError } from 'commander';
import { description, version } from '../../package.json';
import { LimitError } from '../network/limits.js';
import { COMMANDS } from './commands/index.js';
import { CliError, FAILED, messageOf, raiseStatus, UNUSABLE } from './status.js';
import { printError, stderr, stdout } from './terminal.js';

const EPILOGUE = `
Start with:  rootward example triangle | rootward simulate -
A FILE of - is standard input. "rootward help COMMAND" lists a command's options.
Exit status: 0 all is well, 1 an error in a file or a failed expectation, 2 a wrong call or an unreadable file.`;

async function buildProgram(args: string[]): Promise<Command> {
  const linesOf = (text: string): string[] => text.replace(/\n$/, '').split('\n');
  const program = new Command('rootward')
    .description(description)
    .version(version, '-V, --version', 'print the version')
    .helpOption('-h, --help', 'print this help')
    .helpCommand('help [COMMAND]', "print a command's help")
    .addHelpText('after', EPILOGUE)
    .configureHelp({ subcommandTerm: (command) => command.name() })
    .configureOutput({
      writeOut: (text) => stdout.lines(linesOf(text)),
      writeErr: (text) => stderr.lines(linesOf(text)),
      outputError: (text, write) => write(`rootward: ${text}`),
    })
    .exitOverride();
  const called = args.find((arg) => arg !== 'help' && !arg.startsWith('-'));
  for (const { name, summary, load } of COMMANDS) {
    const command = program.command(name).summary(summary).showHelpAfterError(`See "rootward help ${name}".`);
    if (name === called) (await load()).define(command);
  }
  return program;
}

export async function main(args: string[]): Promise<void> {
  try {
    await (await buildProgram(args)).parseAsync(args, { from: 'user' });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode ? raiseStatus(UNUSABLE) : undefined;
    const expected = error instanceof CliError || error instanceof LimitError;
    printError(expected ? error.message : `a fault in Rootward itself, not in your file: ${messageOf(error)}`);
    if (!expected && process.env.ROOTWARD_DEBUG) console.error(error);
    raiseStatus(error instanceof CliError ? error.status : expected ? FAILED : UNUSABLE);
  }
}
