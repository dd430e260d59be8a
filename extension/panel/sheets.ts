// The reports that the panel can show in place of a run: the review of a change, and advice.
import { Selection, type TextDocument, TextEditorRevealType, window, workspace, WorkspaceEdit } from 'vscode';
import type { Sheet } from '../../language/report/sheet.js';
import type { Timeline } from '../../language/report/timeline/model.js';
import type { Earlier } from '../../language/server/jobs/review.js';
import { baseName, editorOf, fromLsp } from '../files.js';
import type { Server, Watch } from '../server.js';

/** A report of one version of the file, and what its buttons do. A button may open a timeline. */
export interface LoadedSheet {
  sheet: Sheet;
  act(index: number, watch: Watch): Promise<Timeline | undefined>;
}

export interface SheetSource {
  /** For the panel's tab. */
  name: string;
  /** What the page says while it is made. */
  doing: string;
  load(watch: Watch): Promise<LoadedSheet>;
}

export function reviewSource(server: Server, document: TextDocument, earlier: Earlier): SheetSource {
  const { uri } = document;
  return {
    name: 'Review',
    doing: 'Reviewing…',
    async load(watch) {
      const { sheet, order } = await server.task('review', uri, { earlier, file: baseName(uri) }, watch);
      return { sheet, act: (index, own) => server.task('reviewStep', uri, { earlier, order, index }, own) };
    },
  };
}

export function adviceSource(server: Server, document: TextDocument): SheetSource {
  return {
    name: 'Advice',
    doing: 'Trying changes…',
    async load(watch) {
      const { version, uri } = document;
      const { sheet, offers } = await server.task('advise', uri, { file: baseName(uri) }, watch);
      const act = async (index: number): Promise<undefined> => {
        if (document.version !== version) throw new Error('The file has changed since. Wait for the new advice.');
        const { edits } = offers[index];
        const edit = new WorkspaceEdit();
        for (const { range, newText } of edits) edit.replace(uri, fromLsp(range), newText);
        if (!(await workspace.applyEdit(edit)))
          throw new Error('The advice could not be applied: the file is read-only.');
        const { start } = edits
          .map(({ range }) => fromLsp(range))
          .reduce((a, b) => (b.start.isBefore(a.start) ? b : a));
        const editor = await window.showTextDocument(document, { viewColumn: editorOf(document)?.viewColumn });
        editor.selection = new Selection(start, start);
        editor.revealRange(editor.selection, TextEditorRevealType.InCenterIfOutsideViewport);
      };
      return { sheet, act };
    },
  };
}
