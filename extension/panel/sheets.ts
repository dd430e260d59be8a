// What the panel can show in place of a run: the review of a change, advice, and practice.
import { type TextDocument } from 'vscode';
import type { Timeline } from '../../language/report/timeline/model.js';
import type { Earlier } from '../../language/server/jobs/review.js';
import { showError } from '../errors.js';
import { baseName } from '../files.js';
import type { Server, Watch } from '../server.js';
import { type HostMessage } from '../webview/messages.js';
import { applyOffer } from './saving.js';

/** A report of one version of the file, and what its buttons do. A button may open a timeline. */
export interface LoadedSheet {
  message: Extract<HostMessage, { kind: 'sheet' | 'quiz' }>;
  act(index: number, watch: Watch): Promise<Timeline | undefined>;
}

export interface SheetSource {
  /** The file shows no result meanwhile. */
  conceals?: boolean;
  /** What the page says while it is made. */
  doing: string;
  load(watch: Watch): Promise<LoadedSheet>;
}

export function reviewSource(server: Server, document: TextDocument, earlier: Earlier): SheetSource {
  const { uri } = document;
  return {
    doing: 'Reviewing…',
    async load(watch) {
      const { sheet, order } = await server.task('review', uri, { earlier, file: baseName(uri) }, watch);
      return {
        message: { kind: 'sheet', name: 'Review', sheet },
        act: (index, own) => server.task('reviewStep', uri, { earlier, order, index }, own),
      };
    },
  };
}

export function adviceSource(server: Server, document: TextDocument): SheetSource {
  return {
    doing: 'Trying changes…',
    async load(watch) {
      const { version, uri } = document;
      const { sheet, offers } = await server.task('advise', uri, { file: baseName(uri) }, watch);
      const act = async (index: number): Promise<undefined> =>
        void (await applyOffer(document, version, offers[index].edits));
      return { message: { kind: 'sheet', name: 'Advice', sheet }, act };
    },
  };
}

/** `another` starts the next exercise, if the network was made for practice. */
export function practiceSource(
  server: Server,
  document: TextDocument,
  seed: number,
  another?: () => Promise<void>,
): SheetSource {
  return {
    doing: 'Making the questions…',
    conceals: true,
    async load(watch) {
      const key = `${document.uri.toString()} ${document.version} ${seed}`;
      const quiz = await server.task('quiz', document.uri, { seed }, watch);
      return {
        message: { kind: 'quiz', quiz, key, more: !!another },
        act: async () => void another?.().catch(showError),
      };
    },
  };
}
