import {
  CancellationError,
  type CancellationToken,
  CancellationTokenSource,
  EventEmitter,
  Uri,
  workspace,
} from 'vscode';
import {
  type BaseLanguageClient,
  type LanguageClientOptions,
  LSPErrorCodes,
  ResponseError,
} from 'vscode-languageclient';
import type { TaskArguments, TaskName, TaskResult } from '../language/server/jobs/tasks.js';
import type {
  FirstError,
  ClientNotifications,
  FileView,
  InitializationOptions,
  Progress,
  Requests,
  ServerNotifications,
  TaskInput,
} from '../language/server/protocol.js';
import { LANGUAGE } from './files.js';

export function clientOptions(script?: string): LanguageClientOptions {
  return {
    // Any scheme, for untitled files and virtual workspaces.
    documentSelector: [{ language: LANGUAGE }],
    synchronize: { configurationSection: 'rootward' },
    initializationOptions: (): InitializationOptions => ({
      extension: true,
      settings: JSON.parse(JSON.stringify(workspace.getConfiguration('rootward'))),
      script,
    }),
    middleware: {
      // The old side of a diff is annotated, but its diagnostics stay out of the Problems view.
      handleDiagnostics: (uri, diagnostics, next) => next(uri, uri.scheme === 'git' ? [] : diagnostics),
    },
  };
}

// Hints that wait for a simulation count as overdue only after this, or they would blink at each key.
const OVERDUE_MS = 500;

export type TimedView = FileView & { overdue?: boolean };

export interface Watch {
  token?: CancellationToken;
  onProgress?(progress: Progress): void;
}

/** The language server, as the rest of the extension sees it. */
export class Server {
  private readonly views = new Map<string, TimedView>();
  private readonly viewEmitter = new EventEmitter<TimedView>();
  private readonly watchers = new Map<number, Watch>();
  private nextId = 0;

  readonly onView = this.viewEmitter.event;

  constructor(private readonly client: BaseLanguageClient) {
    client.onNotification('rootward/view', (sent: ServerNotifications['rootward/view']) => {
      const uri = Uri.parse(sent.uri).toString();
      const simulating = sent.stale === 'simulating';
      const view = { ...sent, uri, overdue: simulating && this.views.get(uri)?.overdue };
      this.setView(view);
      if (simulating && !view.overdue)
        setTimeout(() => this.views.get(uri) === view && this.setView({ ...view, overdue: true }), OVERDUE_MS);
    });
    client.onNotification('rootward/progress', (progress: ServerNotifications['rootward/progress']) =>
      this.watchers.get(progress.id)?.onProgress?.(progress),
    );
  }

  viewOf(uri: Uri): TimedView | undefined {
    return this.views.get(uri.toString());
  }

  forget(uri: Uri): void {
    this.views.delete(uri.toString());
  }

  task<T extends TaskName>(
    task: T,
    on: Uri | string,
    args: TaskArguments<T>,
    watch: Watch = {},
  ): Promise<TaskResult<T>> {
    const source: TaskInput = typeof on === 'string' ? { text: on } : { uri: on.toString() };
    return this.send('rootward/task', { source, task, args }, watch);
  }

  request<M extends Exclude<keyof Requests, 'rootward/task'>>(
    method: M,
    params: Omit<Requests[M]['params'], 'id'>,
    watch: Watch = {},
  ): Promise<Requests[M]['result']> {
    return this.send(method, params, watch);
  }

  notify<M extends keyof ClientNotifications>(method: M, params: ClientNotifications[M]): void {
    if (this.client.isRunning()) void this.client.sendNotification(method, params);
  }

  private setView(view: TimedView): void {
    this.views.set(view.uri, view);
    this.viewEmitter.fire(view);
  }

  private async send<R>(method: string, params: object, watch: Watch): Promise<R> {
    const id = this.nextId++;
    this.watchers.set(id, watch);
    try {
      return await this.client.sendRequest(
        method,
        { ...params, id },
        watch.token ?? new CancellationTokenSource().token,
      );
    } catch (error) {
      throw hasCode(error, LSPErrorCodes.RequestCancelled) ? new CancellationError() : error;
    } finally {
      this.watchers.delete(id);
    }
  }
}

/** The file changed or closed while the server worked on it. */
export function isOutdated(error: unknown): boolean {
  return hasCode(error, LSPErrorCodes.ContentModified);
}

/** Where the file's first error is, if that is why a request failed. */
export function firstErrorPlace(error: unknown): FirstError['place'] | undefined {
  return error instanceof ResponseError ? (error.data as FirstError | undefined)?.place : undefined;
}

function hasCode(error: unknown, code: number): boolean {
  return error instanceof ResponseError && error.code === code;
}
