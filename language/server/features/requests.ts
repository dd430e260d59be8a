// The extension's own requests and notifications.
import { type CancellationToken, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { SweepRow } from '../../analysis/runs/outcome.js';
import type { Client } from '../client.js';
import type { OpenFiles } from '../documents/open-files.js';
import type { Updates } from '../documents/updates.js';
import type { Jobs, QueueName } from '../jobs/jobs.js';
import { errorText, JobError } from '../jobs/messages.js';
import type { SweepProgress, TaskName } from '../jobs/tasks.js';
import type { ClientNotifications, FirstError, Progress, Requests } from '../protocol.js';
import { choices } from './choices.js';

const QUEUES: Partial<Record<TaskName, QueueName>> = {
  tests: 'scenarios',
  test: 'scenarios',
  compare: 'long',
  compareAndOffer: 'long',
  advise: 'long',
  review: 'long',
  import: 'long',
};

export function serveRequests(client: Client, files: OpenFiles, jobs: Jobs, updates: Updates): void {
  function onRequest<M extends keyof Requests>(
    method: M,
    handle: (params: Requests[M]['params'], token: CancellationToken) => Promise<Requests[M]['result']>,
  ): void {
    client.connection.onRequest(method, (params, token) => handle(params, token).catch(asResponse));
  }
  function onNotification<M extends keyof ClientNotifications>(
    method: M,
    handle: (params: ClientNotifications[M]) => void,
  ): void {
    client.connection.onNotification(method, handle);
  }

  onRequest('rootward/task', async ({ source, task, args, id }, token) => {
    const report = (progress: Progress): void => client.notify('rootward/progress', { ...progress, id });
    const run = (text: string, token: CancellationToken): Promise<unknown> =>
      jobs.run(QUEUES[task] ?? 'panel', { task, text, args }, token, report);
    if ('text' in source) return run(source.text, token);
    const { revision } = files.get(source.uri);
    return revision.whileCurrent(token, (either) => run(revision.text, either));
  });

  onRequest('rootward/choices', async ({ uri, position }) => choices(files.get(uri).revision, position));

  onRequest('rootward/sweep', async ({ uri, options, id }, token) => {
    const { revision } = files.get(uri);
    const rows: SweepRow[] = [];
    const report = (progress: SweepProgress): void => {
      rows.length = progress.from;
      for (const row of progress.rows) rows.push(row);
      client.notify('rootward/progress', { id, done: rows.length, total: progress.total });
    };
    const job = { task: 'sweep', text: revision.text, args: options } as const;
    const cancelled = await revision
      .whileCurrent(token, (either) => jobs.run('long', job, either, report))
      .then(
        () => false,
        (error) => token.isCancellationRequested || Promise.reject(error),
      );
    // The worker of a cancelled sweep may still be busy.
    const { view, worstCases } = await revision.whileCurrent([], (current) =>
      jobs.run(cancelled ? 'panel' : 'long', { task: 'sweepResult', text: revision.text, args: { rows } }, current),
    );
    if (!cancelled) revision.worstCases = worstCases;
    return { view, cancelled };
  });

  onNotification('rootward/pickTree', ({ uri, filter }) => {
    const file = files.find(uri);
    file?.overlay.pick(filter);
    if (file) updates.redraw(file);
  });

  onNotification('rootward/conceal', ({ uri, concealed }) => {
    if (concealed) client.concealed.add(uri);
    else client.concealed.delete(uri);
    const file = files.find(uri);
    if (file) updates.changed(file);
    client.refreshHints();
  });

  onNotification('rootward/playhead', ({ uri, playhead }) => {
    const file = files.find(uri);
    file?.overlay.follow(playhead);
    if (file) updates.redraw(file);
  });
}

export function asResponse(error: unknown): never {
  if (error instanceof ResponseError) throw error;
  const broken: FirstError | undefined = error instanceof JobError && error.place ? { place: error.place } : undefined;
  throw new ResponseError(LSPErrorCodes.RequestFailed, errorText(error), broken);
}
