import type { LangiumDocument, ParseResult } from 'langium';
import { ensure } from '../base/collections.js';
import type { Diagnostic } from '../network/diagnostic.js';
import type { Network } from '../network/model.js';
import { syntaxErrors } from '../syntax/errors/errors.js';
import type { Parsed } from '../syntax/parser/parser.js';
import { parse, parseWithStockParser } from '../syntax/services.js';
import { mutedCodes, readMuting } from '../syntax/text/muting.js';
import { lower } from './lower.js';
import { Reporter } from './reporter.js';

export interface Compiled {
  /** Absent if there are errors. */
  network?: Network;
  /** In order of place. Their fixes hold text edits only, so they need no network. */
  diagnostics: Diagnostic[];
  /** Whether a comment turns this diagnostic off. */
  muted(diagnostic: Diagnostic): boolean;
  mutedCodes: ReturnType<typeof mutedCodes>;
}

const compiled = new WeakMap<object, Compiled>();

export function compile(text: string): Compiled {
  return compileParsed(parse(text));
}

/** For a document parsed by services that have `TopoGrammarModule`. */
export function compileDocument(document: LangiumDocument): Compiled {
  const parsed = document.parseResult as Parsed;
  return ensure(compiled, parsed, () => compileParsed(parsed));
}

/** A bare Langium parse: the baseline that the benchmark compares with. */
export function parseOnly(text: string): ParseResult {
  return parseWithStockParser(text);
}

function compileParsed(parsed: Parsed): Compiled {
  const muted = readMuting(parsed);
  const report = new Reporter(parsed.text, muted);
  for (const error of syntaxErrors(parsed)) report.add(error);
  // Lowering a tree with syntax errors would report names and settings as missing that are only unparsed.
  const network = report.failed ? undefined : lower(parsed.value, report);
  return {
    ...(network && !report.failed && { network }),
    diagnostics: report.finish(),
    muted,
    mutedCodes: mutedCodes(parsed),
  };
}
