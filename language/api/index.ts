// Rootward as a library. Results have the shapes of the command line's JSON, and everything is synchronous.
import { compare } from '../analysis/runs/compare.js';
import { runScenario, settle } from '../analysis/runs/scenario.js';
import { listFailures, sweepFailure, worstFirst } from '../analysis/runs/sweep.js';
import { compile, type Compiled } from '../lowering/compile.js';
import { LimitError, MAX_FILE_BYTES } from '../network/limits.js';
import type { Network } from '../network/model.js';
import { reviewJson } from '../report/change/json.js';
import type { Checked, Diagnostic, Failure, FailureKind, Run, Tree } from '../report/formats/json-types.js';
import { type Diff } from '../report/formats/json-types.js';
import { diagnosticJson, failureJson, findingsJson, runJson, treesJson } from '../report/formats/json.js';
import { findingsOf } from '../report/text/findings.js';
import { check as checkText, inspect } from '../review/check.js';
import { ChoiceError, chooseScenarios } from '../review/choose.js';
import { Diff as Review, type Side } from '../review/diff.js';
import { decode, type Decoded } from '../syntax/text/encoding.js';

export type * from '../report/formats/json-types.js';

/** A file without errors. Parse it once and pass this on: the settled network is then worked out only once. */
export interface Topology {
  readonly title?: string;
  readonly switches: readonly string[];
  readonly hosts: readonly string[];
  readonly links: readonly string[];
  readonly scenarios: readonly string[];
}

/** A `.topo` file: its text, or its bytes in any encoding that the command line reads. */
export type Source = string | Uint8Array;

export interface Parsed {
  /** Missing if the file has errors. */
  topology?: Topology;
  /** Errors, design checks and failed expectations about the settled network. */
  diagnostics: Diagnostic[];
}

export interface SimulateOptions {
  /** Only the scenario with this title. */
  scenario?: string;
  /** In place of the file's scenarios: links, switches or ports that fail at 0 s. */
  fail?: readonly string[];
  /** Likewise: those whose frames are lost from 0 s while carrier stays up. */
  silence?: readonly string[];
  seed?: number;
  /** Adds `comparison` to each run. */
  compare?: boolean;
}

export interface SweepOptions {
  /** By default `link` and `switch`. */
  kinds?: readonly FailureKind[];
  /** With 2, every pair fails too. */
  depth?: 1 | 2;
  onProgress?(done: number, total: number): void;
}

export interface DiffOptions {
  /** Each phase counts from 0. */
  onProgress?(done: number, total: number, phase: string): void;
}

/** The file has errors, lacks something that the options name, or is past a limit. */
export class RootwardError extends Error {
  override readonly name: string = 'RootwardError';
  /** The file's errors, if they are the reason. */
  readonly diagnostics: Diagnostic[];

  constructor(message: string, diagnostics: Diagnostic[] = []) {
    super(message);
    this.diagnostics = diagnostics;
  }
}

const compilations = new WeakMap<Topology, Compiled>();

function isSource(input: unknown): input is Source {
  return typeof input === 'string' || ArrayBuffer.isView(input);
}

function textOf(source: Source): Decoded | Diagnostic {
  if (!isSource(source)) throw new TypeError('Give the text or the bytes of a .topo file.');
  const bytes = typeof source === 'string' ? new TextEncoder().encode(source) : source;
  if (bytes.length > MAX_FILE_BYTES)
    throw new RootwardError(`The file is larger than ${MAX_FILE_BYTES / 2 ** 20} MiB.`);
  const decoded = decode(bytes);
  if (!('error' in decoded)) return decoded;
  const { error: message, line, column } = decoded;
  return { severity: 'error', code: 'not-text', message, line, column, endLine: line, endColumn: column };
}

/** Reads a file and settles its network. It runs no scenario. */
export function parse(source: Source): Parsed {
  const read = textOf(source);
  if (!('text' in read)) return { diagnostics: [read] };
  const compiled = compile(read.text);
  const { network, settled, diagnostics: found } = inspect(compiled);
  const diagnostics = [...read.warnings, ...found].map(diagnosticJson);
  if (!network || !settled) return { diagnostics };
  const [switches, hosts, links] = [network.switches, network.hosts, network.links].map((things) =>
    things.map(({ name }) => name),
  );
  const topology = {
    title: network.title,
    switches,
    hosts,
    links,
    scenarios: network.scenarios.map(({ title }) => title),
  };
  compilations.set(topology, compiled);
  return { topology, diagnostics };
}

/** What `rootward check --json` prints: all diagnostics, and the expectations of every scenario. */
export function check(source: Source): Checked {
  const read = textOf(source);
  if (!('text' in read)) return { diagnostics: [read], expectations: [] };
  const checked = checkText(read.text);
  return findingsJson(findingsOf('', { ...checked, diagnostics: [...read.warnings, ...checked.diagnostics] }));
}

function withNetwork<T>(input: Source | Topology, action: (network: Network) => T): T {
  const { topology, diagnostics } = isSource(input) ? parse(input) : { topology: input, diagnostics: [] };
  const errors = diagnostics.filter(({ severity }) => severity === 'error');
  if (!topology && errors.length)
    throw new RootwardError(`Line ${errors[0].line}, column ${errors[0].column}: ${errors[0].message}`, errors);
  const network = topology && compilations.get(topology)?.network;
  if (!network) throw new TypeError('Give the text or the bytes of a .topo file, or the topology from parse().');
  return asRootwardError(() => action(network));
}

function asRootwardError<T>(action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof ChoiceError || error instanceof LimitError ? new RootwardError(error.message) : error;
  }
}

/** The settled trees, as in `rootward show --json`. */
export function show(input: Source | Topology): Tree[] {
  return withNetwork(input, (network) => [...treesJson(network, settle(network).state)]);
}

/** A run for each scenario, as in `rootward simulate --json`. */
export function simulate(input: Source | Topology, options: SimulateOptions = {}): Run[] {
  const { seed = 0, fail = [], silence = [] } = options;
  if (seed !== seed >>> 0) throw new RangeError('The seed is a whole number from 0 to 4294967295.');
  if (!Array.isArray(fail) || !Array.isArray(silence)) throw new TypeError('fail and silence are arrays of names.');
  return withNetwork(input, (network) =>
    chooseScenarios(network, options).map((scenario) => {
      const comparison = options.compare ? compare(network, scenario) : undefined;
      const run = runJson(network, runScenario(network, scenario), { comparison });
      return {
        ...run,
        initial: [...run.initial],
        final: [...run.final],
        transitions: [...run.transitions],
        topologyChanges: [...run.topologyChanges],
      };
    }),
  );
}

/** Every failure, worst first, as in `rootward sweep --json`. */
export function sweep(input: Source | Topology, options: SweepOptions = {}): Failure[] {
  const { kinds = ['link', 'switch'], depth = 1, onProgress } = options;
  if (depth !== 1 && depth !== 2) throw new RangeError('The depth is 1 or 2.');
  if (!Array.isArray(kinds) || kinds.some((kind) => !['link', 'switch', 'silence'].includes(kind)))
    throw new RangeError('kinds is an array of "link", "switch" and "silence".');
  return withNetwork(input, (network) => {
    const failures = listFailures(network, { kinds: [...kinds], depth });
    const rows = failures.map((failure, index) => {
      const row = sweepFailure(network, failure);
      onProgress?.(index + 1, failures.length);
      return row;
    });
    return rows.sort(worstFirst).map((row) => failureJson(network, row));
  });
}

/** The review of a change from one network to another, as in `rootward diff --json`. */
export function diff(before: Source | Topology, after: Source | Topology, options: DiffOptions = {}): Diff {
  const checked = (input: Source | Topology): Side => {
    const topology = isSource(input) ? (parse(input).topology ?? input) : input;
    return withNetwork(topology, () => ({ checked: checkText(compilations.get(topology as Topology)!) }));
  };
  const sides = [checked(before), checked(after)] as const;
  return asRootwardError(() => reviewJson(new Review(...sides).review(options.onProgress)));
}
