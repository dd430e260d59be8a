import {
  CancellationError,
  type CancellationToken,
  CancellationTokenSource,
  type TextDocument,
  type Uri,
  workspace,
} from 'vscode';
import type { TextEdit } from 'vscode-languageclient';
import { type VariantId } from '../../language/analysis/runs/compare.js';
import type { TreePrefix } from '../../language/network/scenario.js';
import type { Time } from '../../language/network/time.js';
import { sweepFile, type SweepFormat } from '../../language/report/formats/sweep-table.js';
import type { Progress, RunSpec, SweepOptions } from '../../language/server/protocol.js';
import { messageOf } from '../errors.js';
import { baseName, rangeOf, reveal, saveBeside } from '../files.js';
import { firstErrorPlace, isOutdated, type Server, type Watch } from '../server.js';
import type { HostMessage, PageMessage } from '../webview/messages.js';
import { applyOffer, exportRun, saveScenario } from './saving.js';
import type { LoadedSheet, SheetSource } from './sheets.js';

const BUSY_EVERY_MS = 400;

interface RunView {
  run: RunSpec;
  /** While it stays the same, the page keeps its playhead, zoom and selection. */
  key: string;
  comparing: boolean;
  fromSweep: boolean;
}

/** Enough to show the same again. Only `shown` survives JSON. */
export interface Memento {
  shown: RunView | 'sweep';
  source?: SheetSource;
}

/** What the page keeps for a reload of the window. */
export type Kept = Pick<Memento, 'shown'> & { uri: string };

export const DIAGRAM: Memento = { shown: { run: { events: [] }, key: '', comparing: false, fromSweep: false } };

/** What the panel shows of one file: a run, the sweep, or a report. */
export class PanelSession {
  drawnText?: string;

  private shown: RunView | 'sweep' = 'sweep';
  /** In place of `shown`. */
  private source?: SheetSource;
  private sheet?: LoadedSheet;
  private scenarios: string[] = [];
  private cold = false;
  private playhead?: Time;
  private sweepResult?: { version: number; message: Extract<HostMessage, { kind: 'sweep' }> };
  /** VS Code unloads a hidden page, so these messages are sent again when it reloads. */
  private replay: HostMessage[] = [];
  private offers?: { version: number; edits: Partial<Record<VariantId, TextEdit[]>> };
  private concealed = false;
  private asking?: CancellationTokenSource;
  private work = new CancellationTokenSource();
  private compared?: CancellationTokenSource;
  private sweeping?: CancellationTokenSource;
  private visible = true;
  private outdated = false;

  constructor(
    readonly document: TextDocument,
    private readonly server: Server,
    private readonly extensionUri: Uri,
    private readonly post: (message: HostMessage) => void,
  ) {}

  get run(): RunSpec | undefined {
    return this.source || this.shown === 'sweep' ? undefined : this.shown.run;
  }

  showRun(run: RunSpec, { comparing = false, fromSweep = false } = {}): Promise<void> {
    const key = JSON.stringify([this.document.uri.toString(), run]);
    if (this.shown === 'sweep' || this.shown.key !== key) this.follow(undefined);
    this.shown = { run, key, comparing, fromSweep };
    this.source = undefined;
    return this.draw();
  }

  showSweep(): Promise<void> {
    this.follow(undefined);
    this.shown = 'sweep';
    this.source = undefined;
    return this.draw();
  }

  showSheet(source: SheetSource): Promise<void> {
    this.follow(undefined);
    this.source = source;
    return this.draw();
  }

  sweepAgain(): Promise<void> {
    this.sweepResult = undefined;
    return this.showSweep();
  }

  /** Called by the page and after each drawing; it runs once for each drawing. */
  async compare(): Promise<void> {
    const { shown, work, document } = this;
    if (shown === 'sweep' || this.compared === work) return;
    shown.comparing = true;
    this.compared = work;
    const { token } = work;
    const done = await this.attempt(token, async () => {
      const { version } = document;
      const { rows, offers } = await this.busy('Comparing…', token, (watch) =>
        this.server.task('compareAndOffer', document.uri, { run: shown.run }, watch),
      );
      this.offers = { version, edits: offers };
      this.send({ kind: 'comparison', rows, offers: Object.keys(offers) as VariantId[] });
    });
    if (!done && this.compared === work) this.compared = undefined;
  }

  get memento(): Memento {
    return { shown: this.shown, source: this.source };
  }

  resume({ shown, source }: Memento): void {
    this.shown = shown === 'sweep' ? shown : { ...shown, key: shown.key || this.uri };
    this.source = source;
    void this.draw();
  }

  textChanged(): void {
    if (this.visible) void this.draw();
    else this.outdated = true;
  }

  /** Annotations do not follow a playhead that nobody can see. */
  setVisible(visible: boolean): void {
    this.visible = visible;
    if (!visible) this.follow(undefined);
    else if (this.outdated) void this.draw();
  }

  showTree(filter: TreePrefix): void {
    this.post({ kind: 'tree', filter });
  }

  follow(at: Time | undefined): void {
    const { run } = this;
    const follows = workspace.getConfiguration('rootward.annotations').get('followPlayhead');
    const playhead = run && at !== undefined && follows && this.visible ? { run, at } : undefined;
    if (playhead || this.playhead !== undefined) this.server.notify('rootward/playhead', { uri: this.uri, playhead });
    this.playhead = playhead?.at;
  }

  dispose(): void {
    this.work.cancel();
    this.follow(undefined);
    this.conceal(false);
  }

  async receive(message: PageMessage): Promise<void> {
    const { run, document } = this;
    switch (message.kind) {
      case 'ready':
        return [...this.replay, { kind: 'keep', state: this.kept } as const].forEach(this.post);
      case 'playhead':
        return this.follow(message.change || this.cold ? Math.max(message.at, 0) : undefined);
      case 'reveal':
        return reveal(document, rangeOf(message.place));
      case 'act': {
        const { action, target, at } = message;
        return run && this.amend({ ...run, events: [...run.events, { action, target, at }] });
      }
      case 'undo':
        return run && this.amend({ ...run, events: run.events.slice(0, -1) });
      case 'pick-scenario':
        return this.showRun({
          scenario: { title: this.scenarios[message.scenario], index: message.scenario },
          events: [],
        });
      case 'pick-tree':
        return this.server.notify('rootward/pickTree', { uri: this.uri, filter: message.filter });
      case 'save-scenario':
        return run && this.amend(await saveScenario(this.server, document, run));
      case 'compare':
        return this.compare();
      case 'open-variant':
        return run && this.amend({ ...run, variant: message.variant === 'as-written' ? undefined : message.variant });
      case 'apply-variant':
        return this.applyVariant(message.variant);
      case 'console':
        return this.answerConsole(message);
      case 'export-sweep':
        return this.exportSweep(message.format);
      case 'export':
        return run && exportRun(this.server, document, run, message, this.extensionUri);
      case 'sheet-action':
        return this.act(message.index);
      case 'sweep':
        return this.sweepAgain();
      case 'cancel-sweep':
        return this.sweeping?.cancel();
      case 'show-sweep':
        return this.showSweep();
      case 'open-failure':
        return this.showRun({ events: message.failure.map((event) => ({ ...event, at: 0 })) }, { fromSweep: true });
    }
  }

  private get kept(): Kept {
    return { uri: this.uri, shown: this.source ? DIAGRAM.shown : this.shown };
  }

  private get uri(): string {
    return this.document.uri.toString();
  }

  private conceal(concealed: boolean): void {
    if (concealed !== this.concealed) this.server.notify('rootward/conceal', { uri: this.uri, concealed });
    this.concealed = concealed;
  }

  private async applyVariant(variant: VariantId): Promise<void> {
    const { offers, shown } = this;
    if (!offers?.edits[variant] || shown === 'sweep') return;
    shown.run = { ...shown.run, variant: undefined };
    await applyOffer(this.document, offers.version, offers.edits[variant]);
  }

  /** Only the latest question matters, and the page asks again after an edit. */
  private async answerConsole({ key, at, sw, view }: Extract<PageMessage, { kind: 'console' }>): Promise<void> {
    const { run, document } = this;
    if (!run) return;
    this.asking?.cancel();
    const { token } = (this.asking = new CancellationTokenSource());
    await this.attempt(token, async () =>
      this.post({
        kind: 'console',
        key,
        text: await this.server.task('console', document.uri, { run, at, sw, view }, { token }),
      }),
    );
  }

  private async exportSweep(format: SweepFormat): Promise<void> {
    const { view, file } = this.sweepResult?.message ?? {};
    if (view) await saveBeside(this.document, format, async () => sweepFile(view, format, `Every failure of ${file}`));
  }

  private amend(run: RunSpec): Promise<void> {
    if (this.shown !== 'sweep') this.shown.run = run;
    this.follow(this.playhead);
    return this.draw();
  }

  /** Each drawing cancels the one before, so the last one asked for is the last one shown. */
  private async draw(): Promise<void> {
    this.work.cancel();
    const { token } = (this.work = new CancellationTokenSource());
    this.outdated = false;
    const { shown, source } = this;
    this.conceal(Boolean(source?.conceals));
    const drawn = await this.attempt(token, () =>
      source ? this.drawSheet(source, token) : shown === 'sweep' ? this.drawSweep(token) : this.drawRun(shown, token),
    );
    if (drawn && !source && shown !== 'sweep' && shown.comparing) await this.compare();
  }

  /** Tells the page why the work failed, if it did. */
  private async attempt(token: CancellationToken, work: () => Promise<void>): Promise<boolean> {
    try {
      await work();
      return true;
    } catch (error) {
      // After an edit, `textChanged` draws again.
      if (token.isCancellationRequested || isOutdated(error)) return false;
      const place = firstErrorPlace(error);
      this.send({ kind: place ? 'broken' : 'problem', message: messageOf(error), place });
      return false;
    }
  }

  private async drawRun(view: RunView, token: CancellationToken): Promise<void> {
    const { uri } = this.document;
    const text = this.document.getText();
    const file = baseName(uri);
    const { timeline, scenarios, scenario, cold } = await this.busy('Simulating…', token, (watch) =>
      this.server.task('timeline', uri, { run: view.run, file }, watch),
    );
    if (scenario !== undefined) view.run = { ...view.run, scenario: { title: scenarios[scenario], index: scenario } };
    Object.assign(this, { scenarios, cold, drawnText: text });
    const { run, key, fromSweep } = view;
    const context = { file, key, scenarios, scenario, unsaved: run.events.length > 0, fromSweep, variant: run.variant };
    this.send({ kind: 'timeline', timeline, context });
  }

  private async drawSheet({ doing, load }: SheetSource, token: CancellationToken): Promise<void> {
    const text = this.document.getText();
    this.sheet = undefined;
    this.send({ kind: 'busy', message: doing });
    this.sheet = await this.busy(doing, token, load);
    this.drawnText = text;
    this.send(this.sheet.message);
  }

  /** A report that is being made again has no buttons that work. */
  private async act(index: number): Promise<void> {
    const { sheet, work } = this;
    if (!sheet) return;
    await this.attempt(work.token, async () => {
      const timeline = await this.busy('Simulating…', work.token, (watch) => sheet.act(index, watch));
      if (timeline) this.send({ kind: 'sheet-timeline', timeline });
    });
  }

  private async drawSweep(token: CancellationToken): Promise<void> {
    const { version } = this.document;
    const text = this.document.getText();
    if (this.sweepResult?.version !== version) {
      const sweeping = (this.sweeping = new CancellationTokenSource());
      token.onCancellationRequested(() => sweeping.cancel());
      const progress = ({ done = 0, total = 0 }): void => {
        if (!token.isCancellationRequested) this.send({ kind: 'sweep-progress', done, total });
      };
      progress({});
      const watch = { token: sweeping.token, onProgress: progress };
      const result = await this.server.request('rootward/sweep', { uri: this.uri, options: sweepOptions() }, watch);
      if (token.isCancellationRequested) return;
      this.sweepResult = { version, message: { kind: 'sweep', ...result, file: baseName(this.document.uri) } };
    }
    this.drawnText = text;
    this.send(this.sweepResult.message);
  }

  /** Tells the page of work that takes a while, and how far it has come. */
  private async busy<T>(title: string, token: CancellationToken, work: (watch: Watch) => Promise<T>): Promise<T> {
    let message = title;
    const timer = setInterval(
      () => token.isCancellationRequested || this.send({ kind: 'busy', message }),
      BUSY_EVERY_MS,
    );
    const onProgress = ({ done = 0, total = 0 }: Progress): void => {
      if (total) message = `${title} ${Math.floor((100 * done) / total)}%`;
    };
    const result = await work({ token, onProgress }).finally(() => clearInterval(timer));
    if (token.isCancellationRequested) throw new CancellationError();
    return result;
  }

  private send(message: HostMessage): void {
    const isWhole = ({ kind }: HostMessage): boolean => ['timeline', 'sweep', 'sheet', 'quiz'].includes(kind);
    const lasting = (earlier: HostMessage): boolean => isWhole(earlier) || earlier.kind === 'comparison';
    this.replay = [...(isWhole(message) ? [] : this.replay.filter(lasting)), message];
    this.post(message);
    if (isWhole(message)) this.post({ kind: 'keep', state: this.kept });
  }
}

function sweepOptions(): SweepOptions {
  const settings = workspace.getConfiguration('rootward.sweep');
  return {
    kinds: settings.get('silentFailures') ? ['link', 'switch', 'silence'] : ['link', 'switch'],
    depth: settings.get('pairs') ? 2 : 1,
  };
}
