import { CancellationTokenSource } from 'vscode-languageserver';
import type { Scenario } from '../../network/scenario.js';
import { SECOND } from '../../network/time.js';
import type { Client } from '../client.js';
import { internalError, toLspDiagnostic } from '../diagnostics.js';
import type { Jobs } from '../jobs/jobs.js';
import { errorText } from '../jobs/messages.js';
import { refusedResult } from '../jobs/results.js';
import type { FileView, RunSpec } from '../protocol.js';
import { isEssential } from './hints.js';
import type { OpenFile } from './open-file.js';
import type { Revision } from './revision.js';

// Results that come this soon are published together, so that diagnostics do not blink at each key.
const PATIENCE_MS = 200;
// Nobody asked for the lenses' comparisons, so they get this long for each version of a file.
const COMPARING_MS = 20_000;

/** A worker has to parse the text again, so for a large file it starts only at a pause in the typing. */
function pauseBeforeChecks(text: string): number {
  return Math.min(text.length / 1000, 300);
}

/** Works out what follows from each change, and tells the client. */
export class Updates {
  private readonly timers = new Map<OpenFile, ReturnType<typeof setTimeout>>();
  /** The files whose published diagnostics are those of a text with errors. */
  private readonly broken = new WeakSet<OpenFile>();
  private readonly following = new WeakSet<Revision>();

  constructor(
    private readonly client: Client,
    private readonly jobs: Jobs,
  ) {}

  /** The timer of 0 ms lets edits that are already queued go first. */
  changed(file: OpenFile): void {
    this.later(file, 0, () => {
      this.sendView(file);
      this.guard(this.followPlayhead(file));
      this.later(file, pauseBeforeChecks(file.revision.text), () => this.guard(this.check(file)));
    });
  }

  closed(file: OpenFile): void {
    clearTimeout(this.timers.get(file));
    this.timers.delete(file);
    file.revision.cancel();
    void this.client.connection.sendDiagnostics({ uri: file.uri, diagnostics: [] });
  }

  /** The picked tree, the playhead or the settled state is new; the text is not. */
  redraw(file: OpenFile): void {
    if (!file.overlay.playhead || !file.revision.settled) this.showHints(file);
    this.guard(this.followPlayhead(file));
  }

  /** The settled state and the design checks, then the scenarios, then the comparisons. */
  private async check(file: OpenFile): Promise<void> {
    const { revision } = file;
    const { text, token, network, isSettling } = revision;
    if (!network) return this.publish(file);
    // Errors that have been cured must not stay for as long as a simulation takes.
    if (this.broken.has(file)) this.later(file, PATIENCE_MS, () => this.publish(file));
    const job = { task: 'inspect', text, args: { withState: isSettling } } as const;
    await revision.inspectWith(() => this.jobs.run('settling', job, token));
    if (token.isCancellationRequested) return;
    if (isSettling) this.redraw(file);

    const scenarios = revision.settled ? network.scenarios : [];
    let due = Date.now() + PATIENCE_MS;
    if (scenarios.length) this.later(file, PATIENCE_MS, () => this.publish(file));
    for (const index of scenarios.keys()) {
      revision.results[index] ??= await this.jobs
        .run('scenarios', { task: 'test', text, args: { index } }, token)
        .catch((error) =>
          token.isCancellationRequested ? undefined : refusedResult(internalError(error, scenarios[index].place)),
        );
      if (token.isCancellationRequested) return;
      if (Date.now() > due && index < scenarios.length - 1) {
        this.publish(file);
        due = Date.now() + 5 * PATIENCE_MS;
      }
    }
    this.later(file, 0, () => this.publish(file));
    if (this.client.settings.codeLens) await this.compare(revision, scenarios);
  }

  private async compare(revision: Revision, scenarios: Scenario[]): Promise<void> {
    const allowed = new CancellationTokenSource();
    const timer = setTimeout(() => allowed.cancel(), COMPARING_MS);
    try {
      for (const [index, { title }] of scenarios.entries()) {
        // A lens names only what saves a second or more.
        if ((revision.results[index]?.longestWait ?? 0) < SECOND) continue;
        const run: RunSpec = { scenario: { title, index }, events: [] };
        const job = { task: 'compare', text: revision.text, args: { run } } as const;
        revision.comparisons[index] ??= await revision.whileCurrent(allowed.token, (either) =>
          this.jobs.run('scenarios', job, either),
        );
        this.client.refreshLenses();
      }
    } catch {
      // After an edit, out of time or past a limit: the lenses show no comparison.
    } finally {
      clearTimeout(timer);
    }
  }

  /** One job at a time, always for the latest playhead, however fast it moves. */
  private async followPlayhead(file: OpenFile): Promise<void> {
    const { revision, overlay } = file;
    if (this.following.has(revision) || !revision.settled) return;
    this.following.add(revision);
    try {
      while (overlay.playhead) {
        const { playhead, picked } = overlay;
        const job = { task: 'hintsAt', text: revision.text, args: { ...playhead, filter: picked?.filter } } as const;
        const hints = await this.jobs.run('panel', job, revision.token).catch(() => undefined);
        if (revision.token.isCancellationRequested || !overlay.playhead) return;
        const latest = playhead === overlay.playhead && picked === overlay.picked;
        if (hints) overlay.showMoment(playhead.at, hints);
        // The run can no longer be made, and the panel says why.
        else if (latest) overlay.follow(undefined);
        this.showHints(file);
        if (latest) return;
      }
    } finally {
      this.following.delete(revision);
    }
  }

  private publish(file: OpenFile): void {
    const { uri, revision } = file;
    if (revision.network) this.broken.delete(file);
    else this.broken.add(file);
    const hides = this.client.concealed.has(uri) && revision.network;
    const diagnostics = hides ? [] : revision.diagnostics.map(toLspDiagnostic);
    void this.client.connection.sendDiagnostics({ uri, version: revision.version, diagnostics });
    this.client.refreshLenses();
  }

  private showHints(file: OpenFile): void {
    this.sendView(file);
    this.client.refreshHints();
  }

  private sendView({ uri, revision, overlay }: OpenFile): void {
    if (!this.client.isExtension) return;
    const { stale, at, trees, picked } = overlay;
    // The extension colours only essential hints, but dims all stale ones.
    const hints = this.client.wanted(uri, overlay.hints).filter((hint) => stale || isEssential(hint));
    const marks = hints.map(({ range, kind }) => ({ range, kind }));
    const view: FileView = { uri, version: revision.version, marks, stale, at, trees, picked: picked?.label };
    this.client.notify('rootward/view', view);
  }

  private later(file: OpenFile, delay: number, step: () => void): void {
    clearTimeout(this.timers.get(file));
    this.timers.set(
      file,
      setTimeout(() => this.guard((async () => step())()), delay),
    );
  }

  /** A fault with one text must not end the server. */
  private guard(work: Promise<void>): void {
    work.catch((error) => this.client.connection.console.error(errorText(error)));
  }
}
