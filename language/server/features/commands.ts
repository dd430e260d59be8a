// What lenses and code actions do in editors that have no Rootward extension, using only standard LSP.
import type { CancellationToken, ExecuteCommandParams } from 'vscode-languageserver';
import type { Client } from '../client.js';
import type { OpenFile } from '../documents/open-file.js';
import type { OpenFiles } from '../documents/open-files.js';
import type { Jobs } from '../jobs/jobs.js';
import type { Progress, RunSpec } from '../protocol.js';

export const DESCRIBE_RUN = 'rootward.server.describeRun';
export const APPLY_ADVICE = 'rootward.server.advise';
export const APPLY_EDIT = 'rootward.server.applyEdit';

export async function executeCommand(
  { command, arguments: given = [] }: ExecuteCommandParams,
  token: CancellationToken,
  { client, files, jobs }: { client: Client; files: OpenFiles; jobs: Jobs },
): Promise<void> {
  const [uri, run] = given;
  if (command === APPLY_EDIT) await client.connection.workspace.applyEdit(given[0]);
  else if (command === DESCRIBE_RUN) await describeRun(files.get(uri), run, token, client, jobs);
  else if (command === APPLY_ADVICE) await applyAdvice(files.get(uri), token, client, jobs);
}

async function describeRun(
  { revision }: OpenFile,
  run: RunSpec,
  token: CancellationToken,
  client: Client,
  jobs: Jobs,
): Promise<void> {
  const job = { task: 'headline', text: revision.text, args: { run } } as const;
  client.tell(await revision.whileCurrent(token, (either) => jobs.run('panel', job, either)));
}

async function applyAdvice(
  { uri, revision }: OpenFile,
  token: CancellationToken,
  client: Client,
  jobs: Jobs,
): Promise<void> {
  const { window, workspace } = client.connection;
  const bar = await window.createWorkDoneProgress();
  bar.begin('Advice', 0, undefined, true);
  const report = ({ done = 0, total = 1, message = '' }: Progress): void =>
    bar.report(Math.floor((100 * done) / total), message);
  const job = { task: 'advise', text: revision.text, args: { file: '' } } as const;
  const { sheet, offers: found } = await revision
    .whileCurrent([token, bar.token], (either) => jobs.run('long', job, either, report))
    .finally(() => bar.done());
  if (!found.length) return client.tell(sheet.headline);

  const offers = found.length > 2 ? [found.at(-1)!, ...found.slice(0, -1)] : found.slice(0, 1);
  const titles = offers.map(({ title }) => title);
  const picked = await window.showInformationMessage(sheet.headline, ...titles.map((title) => ({ title })));
  if (!picked) return;
  if (revision.token.isCancellationRequested) return client.tell('The file has changed since. Ask for advice again.');
  await workspace.applyEdit({ changes: { [uri]: offers[titles.indexOf(picked.title)].edits } });
}
