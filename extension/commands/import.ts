import {
  CancellationError,
  type CancellationToken,
  commands,
  Diagnostic,
  DiagnosticSeverity,
  FileType,
  languages,
  ProgressLocation,
  Range,
  type TextDocument,
  Uri,
  window,
  workspace,
} from 'vscode';
import { counted } from '../../language/analysis/words.js';
import { IMPORT_LIMITS } from '../../language/exchange/limits.js';
import { toBase64 } from '../../language/server/base64.js';
import type { TaskResult } from '../../language/server/jobs/tasks.js';
import { baseName, openUntitled, plain } from '../files.js';
import type { Server } from '../server.js';

type Note = TaskResult<'import'>['notes'][number];

const SEVERITIES = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  info: DiagnosticSeverity.Information,
};

/** Opens the imported network as an untitled file, and lists its notes as problems at the lines they are about. */
export class Importer {
  private readonly problems = languages.createDiagnosticCollection('rootward-import');

  constructor(private readonly server: Server) {}

  async run(given?: Uri[]): Promise<void> {
    const roots = given ?? (await ask());
    if (!roots?.length) return;
    const options = { location: ProgressLocation.Notification, title: 'Importing the network', cancellable: true };
    const reader = new Reader();
    const { text, notes: found } = await window.withProgress(options, async (_bar, token) => {
      for (const root of roots) await reader.add(root, baseName(root), token);
      return this.server.task('import', '', { files: reader.files }, { token });
    });

    const notes = [...reader.notes, ...found];
    const document = text === undefined ? undefined : await openUntitled(text);
    this.list(notes, reader.uris, document?.uri ?? roots[0]);
    if (!document)
      throw new Error(
        notes.find(({ severity }) => severity === 'error')?.message ?? 'No switch was found in those files.',
      );
    tell(notes, document);
  }

  dispose(): void {
    this.problems.dispose();
  }

  private list(notes: Note[], uris: Map<string, Uri>, general: Uri): void {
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
      detail: 'One terminal log, or a containerlab, CML or VIRL lab file with its configs',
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

function tell(notes: Note[], document: TextDocument): void {
  if (!notes.length) return;
  const message = `Imported with ${counted(notes.length, 'note')} on what was guessed or left out. Read them before you trust ${baseName(document.uri)}.`;
  void window
    .showWarningMessage(plain(message), 'Show Notes')
    .then((picked) => picked && commands.executeCommand('workbench.actions.view.problems'));
}

/** Gathers the files below what was picked. It follows no link, so it reads nothing outside. */
class Reader {
  readonly files: { path: string; base64: string }[] = [];
  readonly uris = new Map<string, Uri>();
  readonly notes: Note[] = [];
  private bytes = 0;

  async add(uri: Uri, path: string, token: CancellationToken): Promise<void> {
    if (token.isCancellationRequested) throw new CancellationError();
    const { type, size } = await workspace.fs.stat(uri);
    if (type & FileType.Directory) {
      const entries = (await workspace.fs.readDirectory(uri)).sort(([a], [b]) => (a < b ? -1 : 1));
      for (const [name, type] of entries) {
        const wanted =
          (type === FileType.File || type === FileType.Directory) && !name.startsWith('.') && name !== 'node_modules';
        if (wanted) await this.add(Uri.joinPath(uri, name), `${path}/${name}`, token);
      }
      return;
    }
    this.uris.set(path, uri);
    if (size > IMPORT_LIMITS.fileBytes) {
      const message = `It was not read: it is larger than ${IMPORT_LIMITS.fileBytes / 2 ** 20} MB.`;
      this.notes.push({ severity: 'warning', code: 'too-large', message, file: path });
      return;
    }
    this.bytes += size;
    if (this.files.length >= IMPORT_LIMITS.files || this.bytes > IMPORT_LIMITS.totalBytes) {
      const most = `${IMPORT_LIMITS.files} files and ${IMPORT_LIMITS.totalBytes / 2 ** 20} MB`;
      throw new Error(`An import reads at most ${most}. Pick a folder that holds only the network's files.`);
    }
    this.files.push({ path, base64: toBase64(await workspace.fs.readFile(uri)) });
  }
}
