import {
  commands,
  Diagnostic,
  DiagnosticSeverity,
  type Disposable,
  languages,
  ProgressLocation,
  Range,
  type TextDocument,
  type Uri,
  window,
  workspace,
} from 'vscode';
import { counted } from '../../language/base/text.js';
import type { ImportNote } from '../../language/import/index.js';
import { baseName, onLeaving, openUntitled, plain } from '../files.js';
import type { Server } from '../server.js';
import { ImportFiles } from './import-files.js';

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** Opens the imported network as an untitled file, and lists its notes as problems at the lines they are about. */
export class Importer {
  private readonly problems = languages.createDiagnosticCollection('rootward-import');

  private watching?: Disposable;
  private imports = 0;

  constructor(private readonly server: Server) {}

  async run(given?: Uri[]): Promise<void> {
    const roots = given ?? (await ask());
    if (!roots?.length) return;
    const options = { location: ProgressLocation.Notification, title: 'Importing the network', cancellable: true };
    const inputs = new ImportFiles(this.server);
    const { text, notes: found } = await window.withProgress(options, async (_bar, token) => {
      for (const root of roots) await inputs.addPicked(root, token);
      return this.server.task('import', '', { files: inputs.files }, { token });
    });

    const notes = [...inputs.notes, ...found];
    const document = text === undefined ? undefined : await openUntitled(text);
    const own = ++this.imports;
    this.watching?.dispose();
    if (document) {
      this.listWhileOpen(notes, inputs.uris, document);
      return tell(notes, document);
    }
    this.list(notes, inputs.uris, roots[0]);
    const message =
      notes.find(({ severity }) => severity === 'error')?.message ?? 'No switch was found in those files.';
    // With no file to leave with, the notes go with this message.
    void window.showErrorMessage(plain(message)).then(() => own === this.imports && this.problems.clear());
  }

  dispose(): void {
    this.watching?.dispose();
    this.problems.dispose();
  }

  private listWhileOpen(notes: ImportNote[], uris: Map<string, Uri>, document: TextDocument): void {
    this.list(notes, uris, document.uri);
    this.watching = onLeaving(document, (successor) =>
      successor ? this.listWhileOpen(notes, uris, successor) : this.problems.clear(),
    );
  }

  private list(notes: ImportNote[], uris: Map<string, Uri>, general: Uri): void {
    this.problems.clear();
    this.problems.set(
      notes.map(({ severity, code, message, file = '', line = 1 }) => {
        const range = new Range(line - 1, 0, line - 1, Number.MAX_SAFE_INTEGER);
        const diagnostic = Object.assign(new Diagnostic(range, message, SEVERITIES[severity]), {
          code,
          source: 'rootward import',
        });
        return [uris.get(file) ?? general, [diagnostic]];
      }),
    );
  }
}

/** Windows and Linux have no dialog that takes both files and folders. */
async function ask(): Promise<Uri[] | undefined> {
  const kinds = [
    { label: '$(folder) A folder', detail: 'Running-configs, show output and terminal logs, in any mix', folder: true },
    {
      label: '$(files) Files',
      detail: 'A terminal log, a lab file with its configs, or a list of cables',
      folder: false,
    },
  ];
  const kind = await window.showQuickPick(kinds, { placeHolder: 'Import a network from' });
  if (!kind) return undefined;
  return window.showOpenDialog({
    canSelectFolders: kind.folder,
    canSelectFiles: !kind.folder,
    canSelectMany: !kind.folder,
    defaultUri: workspace.workspaceFolders?.[0]?.uri,
    openLabel: 'Import',
  });
}

function tell(notes: ImportNote[], document: TextDocument): void {
  if (!notes.length) return;
  const message = `Imported with ${counted(notes.length, 'note')} on what was guessed or left out. Read them before you trust ${baseName(document.uri)}.`;
  void window
    .showWarningMessage(plain(message), 'Show Notes')
    .then((picked) => picked && commands.executeCommand('workbench.actions.view.problems'));
}
