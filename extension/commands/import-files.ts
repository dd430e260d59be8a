import { CancellationError, type CancellationToken, FileType, Uri, workspace } from 'vscode';
import type { ImportNote } from '../../language/import/index.js';
import { IMPORT_LIMITS } from '../../language/device/limits.js';
import { toBase64 } from '../../language/server/base64.js';
import type { SentFile } from '../../language/server/jobs/tasks.js';
import { baseName } from '../files.js';
import type { Server } from '../server.js';

const MEGABYTE = 2 ** 20;

/** Reads what was picked for an import. It follows no link and no `..`, so it reads nothing outside that folder. */
export class ImportFiles {
  readonly files: SentFile[] = [];
  /** By the path that the import knows each file by. */
  readonly uris = new Map<string, Uri>();
  readonly notes: ImportNote[] = [];
  private bytes = 0;

  constructor(private readonly server: Server) {}

  async addPicked(uri: Uri, token: CancellationToken): Promise<void> {
    if ((await workspace.fs.stat(uri)).type & FileType.Directory) return this.addFolder(uri, token);
    const file = await this.addFile(uri, token);
    for (const reference of file ? await this.server.task('references', '', { file }, { token }) : []) {
      const named = await fileWithin(Uri.joinPath(uri, '..'), reference);
      if (named) await this.addFile(named, token);
    }
  }

  private async addFolder(folder: Uri, token: CancellationToken): Promise<void> {
    const entries = (await workspace.fs.readDirectory(folder)).sort(([a], [b]) => (a < b ? -1 : 1));
    for (const [name, type] of entries) {
      if (name.startsWith('.') || name === 'node_modules') continue;
      if (type === FileType.Directory) await this.addFolder(Uri.joinPath(folder, name), token);
      else if (type === FileType.File) await this.addFile(Uri.joinPath(folder, name), token);
    }
  }

  private async addFile(uri: Uri, token: CancellationToken): Promise<SentFile | undefined> {
    if (token.isCancellationRequested) throw new CancellationError();
    const path = workspace.getWorkspaceFolder(uri) ? workspace.asRelativePath(uri) : uri.path;
    if (this.uris.has(path)) return undefined;
    this.uris.set(path, uri);
    const { size } = await workspace.fs.stat(uri);
    if (size > IMPORT_LIMITS.fileBytes) {
      const message = `${baseName(uri)} was skipped: it is larger than the limit of ${IMPORT_LIMITS.fileBytes / MEGABYTE} MB.`;
      this.notes.push({ severity: 'warning', code: 'file-skipped', message, file: path });
      return undefined;
    }
    this.bytes += size;
    if (this.files.length >= IMPORT_LIMITS.files || this.bytes > IMPORT_LIMITS.totalBytes) {
      const most = `${IMPORT_LIMITS.files} files and ${IMPORT_LIMITS.totalBytes / MEGABYTE} MB`;
      throw new Error(`An import reads at most ${most}. Pick a folder that holds only the network's files.`);
    }
    const file = { path, base64: toBase64(await workspace.fs.readFile(uri)) };
    this.files.push(file);
    return file;
  }
}

/** Follows only the entries that each folder lists, which rules out `..`, absolute paths and links. */
async function fileWithin(folder: Uri, reference: string): Promise<Uri | undefined> {
  const steps = reference.split('/').filter((step) => step !== '.');
  let uri = folder;
  for (const [index, step] of steps.entries()) {
    const wanted = index === steps.length - 1 ? FileType.File : FileType.Directory;
    const entries = await workspace.fs.readDirectory(uri);
    if (!entries.some(([name, type]) => name === step && type === wanted)) return undefined;
    uri = Uri.joinPath(uri, step);
  }
  return steps.length ? uri : undefined;
}
