// The files that `simulate` writes beside its report: --html, --svg and --pcap.
import { basename, join, resolve } from 'node:path';
import { gzipSync } from 'node:zlib';
import type { Comparison } from '../analysis/runs/compare.js';
import type { Outcome } from '../analysis/runs/outcome.js';
import { quoteText } from '../network/names.js';
import type { TreePrefix } from '../network/scenario.js';
import { formatTime } from '../network/time.js';
import { type PageParts } from '../report/formats/html.js';
import { leadingTree } from '../report/selection.js';
import { isFolder, makeFolder, readBuilt, refuseInput, STANDARD, writeOutput } from './files.js';
import type { JsonOption, Loaded } from './input.js';
import { CliError } from './status.js';
import { stderr, stdout } from './terminal.js';

const EXTENSIONS = { html: 'html', svg: 'svg', pcap: 'pcapng' };

type Kind = keyof typeof EXTENSIONS;
export type AttachmentOptions = Partial<Record<Kind, string>>;
type Maker = (loaded: Loaded, outcome: Outcome, extras: Extras) => string | Uint8Array;

interface Extras {
  comparison?: Comparison[];
  /** The tree that the picture shows, and that the page opens with. */
  selection: TreePrefix;
}

interface Destination {
  kind: Kind;
  path: string;
  folder: boolean;
  make: Maker;
}

export function pageParts(): PageParts {
  return {
    script: readBuilt('webview.js'),
    style: readBuilt('webview.css'),
    compress: (json) => gzipSync(json).toString('base64'),
  };
}

async function makerOf(kind: Kind): Promise<Maker> {
  if (kind === 'pcap') {
    const { capture } = await import('../report/formats/pcap.js');
    return ({ network }, outcome) => {
      const { bytes, truncatedAt } = capture(network, outcome);
      if (truncatedAt !== undefined) stderr.line(`The capture stops at ${formatTime(truncatedAt)}, at its size limit.`);
      return bytes;
    };
  }
  const { buildTimeline } = await import('../report/timeline/build/run.js');
  const { toSvg } = await import('../report/formats/svg.js');
  const { toHtml } = await import('../report/formats/html.js');
  return ({ network, name }, outcome, { comparison, selection }) => {
    const timeline = buildTimeline(network, outcome, { comparison, file: basename(name), offline: kind === 'html' });
    const tree = leadingTree(network, outcome.initial, selection);
    const view = timeline.views.findIndex(({ id }) => id === tree?.id);
    if (view >= 0) timeline.firstView = view;
    if (kind === 'svg') return toSvg(timeline);
    return toHtml(timeline, pageParts());
  };
}

/** Letters and digits alone, so that no title can lead out of the folder. */
function slug(text: string): string {
  const words = text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? [];
  return [...words.join('-')].slice(0, 50).join('');
}

export class Attachments {
  private runs = 0;

  private constructor(private readonly destinations: Destination[]) {}

  /** Refuses unusable destinations before any work is done. */
  static async open(options: AttachmentOptions & JsonOption): Promise<Attachments> {
    const destinations: Destination[] = [];
    for (const kind of Object.keys(EXTENSIONS) as Kind[]) {
      const path = options[kind];
      if (path === undefined) continue;
      const folder = /[/\\]$/.test(path) || isFolder(path);
      const clash = destinations.find((other) => !folder && resolve(other.path) === resolve(path));
      if (!path) throw new CliError(`--${kind} needs the name of a file`);
      refuseInput(path);
      if (/\.topo$/i.test(path)) throw new CliError(`--${kind} needs a name for its output, and ${path} is a topology`);
      if (clash) throw new CliError(`--${clash.kind} and --${kind} would both write ${path}`);
      if (path === STANDARD && options.json) throw new CliError(`--json and --${kind} - both need standard output`);
      if (path === STANDARD && kind === 'pcap' && stdout.isTerminal)
        throw new CliError('a capture is binary: give --pcap a file, or pipe it to another program');
      destinations.push({ kind, path, folder, make: await makerOf(kind) });
    }
    return new Attachments(destinations);
  }

  /** Whether the next run is written anywhere. */
  get wanted(): boolean {
    return this.destinations.some(({ folder }) => folder || !this.runs);
  }

  get capturing(): boolean {
    return this.wanted && this.destinations.some(({ kind }) => kind === 'pcap');
  }

  get usesStandardOutput(): boolean {
    return this.destinations.some(({ path }) => path === STANDARD);
  }

  write(loaded: Loaded, outcome: Outcome, extras: Extras): void {
    const { title } = outcome.scenario;
    this.runs++;
    for (const { kind, path, folder, make } of this.destinations) {
      if (!folder && this.runs === 2)
        stderr.line(`--${kind} holds only the first run. Pick one with --scenario, or give a folder (DIR/) for all.`);
      if (!folder && this.runs > 1) continue;
      if (folder) makeFolder(path);
      const name = `${String(this.runs).padStart(2, '0')}-${slug(title) || 'run'}.${EXTENSIONS[kind]}`;
      const file = folder ? join(path, name) : path;
      writeOutput(file, make(loaded, outcome, extras));
      if (file !== STANDARD) stderr.line(`Wrote ${quoteText(title)} to ${file}.`);
    }
  }
}
