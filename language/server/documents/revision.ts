import type { LangiumDocument } from 'langium';
import { type CancellationToken, CancellationTokenSource, LSPErrorCodes, ResponseError } from 'vscode-languageserver';
import type { Comparison } from '../../analysis/runs/compare.js';
import type { Settled, SweepRow } from '../../analysis/runs/outcome.js';
import { settle } from '../../analysis/runs/scenario.js';
import { compileDocument } from '../../lowering/compile.js';
import type { Diagnostic } from '../../network/diagnostic.js';
import type { Network } from '../../network/model.js';
import { inspect } from '../../review/check.js';
import { internalError } from '../diagnostics.js';
import type { ScenarioResult } from '../jobs/results.js';

/**
 * One version of a file's text, and all that is known of it. Each step is taken when first needed, so a version that is
 * typed over at once costs nothing. Results hang on the revision they came from, so none can outlive its text.
 */
export class Revision {
  readonly results: (ScenarioResult | undefined)[] = [];
  readonly comparisons: (Comparison[] | undefined)[] = [];
  sweep?: SweepRow[];

  private readonly life = new CancellationTokenSource();
  private parsed?: LangiumDocument;
  private inspected?: Diagnostic[];
  private unsettled = false;

  constructor(
    readonly text: string,
    readonly version: number,
    private readonly parse: () => LangiumDocument,
  ) {}

  /** Cancelled when the text changes or the file closes. */
  get token(): CancellationToken {
    return this.life.token;
  }

  retire(): void {
    this.life.cancel();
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
    return compileDocument(this.document).network;
  }

  /** Missing if there is none to be had; `diagnostics` then says why. */
  get settled(): Settled | undefined {
    try {
      return !this.unsettled && this.network ? settle(this.network) : undefined;
    } catch {
      this.unsettled = true;
      return undefined;
    }
  }

  /** With those of the scenarios that have run so far. */
  get diagnostics(): Diagnostic[] {
    try {
      this.inspected ??= inspect(compileDocument(this.document)).diagnostics;
    } catch (error) {
      this.inspected = [internalError(error)];
    }
    return [...this.inspected, ...this.results.flatMap((result) => result?.diagnostics ?? [])];
  }
}
