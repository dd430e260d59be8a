import { type Command, Option } from 'commander';
import { extname, join } from 'node:path';
import { styled } from '../../base/lines.js';
import { EXPORT_FORMATS, type ExportFormat, exportNetwork } from '../../export/index.js';
import { severityTone } from '../../report/text/diagnostics.js';
import { isFolder, makeFolder, STANDARD, writeOutput } from '../files.js';
import { forEachNetwork } from '../input.js';
import { stderr } from '../terminal.js';

export function define(command: Command): void {
  command
    .description('Writes a network as IOS configurations, a Graphviz drawing or a containerlab topology.')
    .argument('<FILE>', 'a .topo file')
    .addOption(new Option('--to <FORMAT>', 'what to write').choices(EXPORT_FORMATS).makeOptionMandatory())
    .option(
      '-o, --output <OUT>',
      'a folder, to get a file for each switch; or one file, if OUT has an extension',
      STANDARD,
    )
    .action((path: string, { to, output }: { to: ExportFormat; output: string }) =>
      forEachNetwork([path], {}, ({ network }) => {
        const files = exportNetwork(network, to);
        for (const { name, warnings = [] } of files)
          for (const warning of warnings)
            stderr.line([`${name}: `, styled(severityTone('warning'), 'warning: '), warning]);
        const single = output === STANDARD || (extname(output) && !isFolder(output) && !/[/\\]$/.test(output));
        if (single) writeOutput(output, files.map(({ text }) => text).join('\n'));
        else {
          makeFolder(output);
          for (const { name, text } of files) writeOutput(join(output, name), text);
        }
        if (output === STANDARD) return;
        stderr.line(
          `Wrote ${single ? output : files.length === 1 ? join(output, files[0].name) : `${files.length} files to ${output}`}.`,
        );
      }),
    );
}
