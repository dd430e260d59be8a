import { CancellationTokenSource } from 'vscode-languageserver';
import type { Scenario } from '../../network/scenario.js';
import type { Client } from '../client.js';
import { internalError, toLspDiagnostic } from '../diagnostics.js';
import type { Jobs } from '../jobs/jobs.js';
import { errorText } from '../jobs/messages.js';
import { refusedResult } from '../jobs/results.js';
import { isEssential } from './hints.js';
import type { OpenFile } from './open-file.js';
import type { FileView, RunSpec } from '../protocol.js';
import type { Revision } from './revision.js';

// Scenarios that finish this soon are published with the other diagnostics, so that theirs do not blink at each key.
const PATIENCE_MS = 200;
// Nobody asked for a lens's comparison, so it must not keep the worker from other files for long.
const COMPARING_MS = 20_000;

/** Works out what follows from each change, and tells the client. */
export class Updates {
  private readonly timers = new Map<OpenFile, ReturnType<typeof setTimeout>>();
  private readonly following = new WeakSet<Revision>();

  constructor(
    private readonly client: Client,
    private readonly jobs: Jobs,
  ) {}

  /** Not a debounce: the timer only lets edits that are already queued go first. */
  changed(file: OpenFile): void {
    this.later(file, 0, () => {
      this.sendView(file);
      this.guard(this.followPlayhead(file));
      // A request for hints that came in meanwhile goes before the design checks.
      this.later(file, 0, () => this.guard(this.check(file)));
    });
  }

  closed(file: OpenFile): void {
    clearTimeout(this.timers.get(file));
    this.timers.delete(file);
    file.revision.retire();
    void this.client.connection.sendDiagnostics({ uri: file.uri, diagnostics: [] });
  }

  /** The tree or the playhead has changed, and not the text. */
  redraw(file: OpenFile): void {
    if (!file.overlay.playhead || !file.revision.settled) this.showLabels(file);
    this.guard(this.followPlayhead(file));
  }

  private async check(file: OpenFile): Promise<void> {
    const { revision } = file;
    const { text, token } = revision;
    const scenarios = (revision.settled && revision.network?.scenarios) || [];
    let due = Date.now() + PATIENCE_MS;
    if (scenarios.length) this.later(file, PATIENCE_MS, () => this.publish(file));
    for (const index of scenarios.keys()) {
      revision.results[index] ??= await this.jobs
        .run('checks', { task: 'test', text, args: { index } }, token)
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
        if (!revision.results[index]?.outage) continue;
        const run: RunSpec = { scenario: { title, index }, events: [] };
        const job = { task: 'compare', text: revision.text, args: { run } } as const;
        revision.comparisons[index] ??= await revision.whileCurrent(allowed.token, (either) =>
          this.jobs.run('checks', job, either),
        );
        this.client.refreshLenses();
      }
    } catch {
      // Edited, out of time or past a limit: the lenses do without.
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
        const job = { task: 'labelsAt', text: revision.text, args: { ...playhead, filter: picked?.filter } } as const;
        const labels = await this.jobs.run('panel', job, revision.token).catch(() => undefined);
        if (revision.token.isCancellationRequested || !overlay.playhead) return;
        const latest = playhead === overlay.playhead && picked === overlay.picked;
        if (labels) overlay.showMoment(playhead.at, labels);
        // The run can no longer be made, and the panel says why.
        else if (latest) overlay.follow(undefined);
        this.showLabels(file);
        if (latest) return;
      }
    } finally {
      this.following.delete(revision);
    }
  }

  private publish({ uri, revision }: OpenFile): void {
    const diagnostics = revision.diagnostics.map(toLspDiagnostic);
    void this.client.connection.sendDiagnostics({ uri, version: revision.version, diagnostics });
    this.client.refreshLenses();
  }

  private showLabels(file: OpenFile): void {
    this.sendView(file);
    this.client.refreshHints();
  }

  private sendView({ uri, revision, overlay }: OpenFile): void {
    if (!this.client.isExtension) return;
    const { stale, at, trees, picked } = overlay;
    // Only a stale label has a look of its own whatever its kind.
    const labels = this.client.shown(overlay.labels).filter((label) => stale || isEssential(label));
    const marks = labels.map(({ range, kind }) => ({ range, kind }));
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
