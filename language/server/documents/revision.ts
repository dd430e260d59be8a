import { Deferred, type LangiumDocument } from 'langium';
import { type CancellationToken, CancellationTokenSource, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Comparison } from '../../analysis/runs/compare.js';
import { settle, settlesAtOnce } from '../../analysis/runs/scenario.js';
import { type Compiled, compileDocument } from '../../lowering/compile.js';
import type { Diagnostic } from '../../network/diagnostic.js';
import type { Network } from '../../network/model.js';
import { internalError } from '../diagnostics.js';
import type { Inspection, ScenarioResult, SettledState, WorstCases } from '../jobs/results.js';

/**
 * One version of a file's text, and all that is known of it. It is parsed when first needed, so a version that is typed
 * over at once costs nothing. It never simulates: the results of workers are stored here, and are dropped with it.
 */
export class Revision {
  /** By scenario. */
  readonly results: (ScenarioResult | undefined)[] = [];
  readonly comparisons: (Comparison[] | undefined)[] = [];
  worstCases?: WorstCases;

  private readonly cancellation = new CancellationTokenSource();
  private readonly inspected = new Deferred();
  private inspection?: Inspection;
  private parsed?: LangiumDocument;
  private analysed?: Pick<Compiled, 'network' | 'diagnostics'> & { elected?: SettledState };

  constructor(
    readonly text: string,
    readonly version: number,
    private readonly parse: () => LangiumDocument,
  ) {}

  /** Cancelled when the text changes or the file closes. */
  get token(): CancellationToken {
    return this.cancellation.token;
  }

  cancel(): void {
    this.cancellation.cancel();
  }

  /** Runs `work` for as long as the client wants it and the text stays as it is. */
  async whileCurrent<T>(
    wanted: CancellationToken | CancellationToken[],
    work: (either: CancellationToken) => Promise<T>,
  ): Promise<T> {
    const either = new CancellationTokenSource();
    const tokens = [wanted, this.token].flat();
    const listeners = tokens.map((token) => token.onCancellationRequested(() => either.cancel()));
    if (tokens.some((token) => token.isCancellationRequested)) either.cancel();
    try {
      return await work(either.token);
    } catch (error) {
      if (!this.token.isCancellationRequested) throw error;
      throw new ResponseError(LSPErrorCodes.ContentModified, 'The file has changed.');
    } finally {
      for (const listener of listeners) listener.dispose();
    }
  }

  get document(): LangiumDocument {
    return (this.parsed ??= this.parse());
  }

  get network(): Network | undefined {
    return this.analyse().network;
  }

  /** Missing if the text has errors, if the network is past a limit, and while `isSettling`. */
  get settled(): SettledState | undefined {
    return this.analyse().elected ?? this.inspection?.settled;
  }

  /** The settled state takes a simulation, which a worker has yet to finish. */
  get isSettling(): boolean {
    return !!this.network && !this.settled && !this.inspection;
  }

  /** `inspect` is the worker's job. If it fails, that is the diagnostic. */
  async inspectWith(inspect: () => Promise<Inspection>): Promise<void> {
    this.inspection ??= await inspect().catch((error) => ({
      diagnostics: [...this.diagnostics, internalError(error)],
    }));
    this.inspected.resolve();
  }

  whenInspected(): Promise<void> {
    return this.inspected.promise;
  }

  /** The compiler's, and those that workers have found so far. */
  get diagnostics(): Diagnostic[] {
    const { diagnostics } = this.inspection ?? this.analyse();
    return [...diagnostics, ...this.results.flatMap((result) => result?.diagnostics ?? [])];
  }

  private analyse(): NonNullable<Revision['analysed']> {
    if (this.analysed) return this.analysed;
    try {
      const { network, diagnostics } = compileDocument(this.document);
      return (this.analysed = { network, diagnostics, elected: network && electedState(network) });
    } catch (error) {
      return (this.analysed = { diagnostics: [internalError(error)] });
    }
  }
}

function electedState(network: Network): SettledState | undefined {
  try {
    return settlesAtOnce(network) ? settle(network) : undefined;
  } catch {
    // The worker meets the same limit or fault, and reports it.
    return undefined;
  }
}
