import { MessageType, type ClientCapabilities, type Connection, type InitializeParams } from 'vscode-languageserver';
import { isEssential, type Hint } from './documents/hints.js';
import type { InitializationOptions, ServerNotifications } from './protocol.js';

/** The `rootward` settings that the server acts on. */
interface EditorSettings {
  annotations: 'all' | 'essential' | 'off';
  longAnnotations: boolean;
  codeLens: boolean;
}

/** Editors send whatever their users wrote, so anything unknown is the default. */
export function readSettings(given: unknown): EditorSettings {
  const { annotations, codeLens } = (given ?? {}) as {
    annotations?: { show?: unknown; style?: unknown };
    codeLens?: unknown;
  };
  const show = annotations?.show;
  return {
    annotations: show === 'essential' || show === 'off' ? show : 'all',
    longAnnotations: annotations?.style === 'long',
    codeLens: codeLens !== false,
  };
}

/** The editor at the other end: what it can do, and what its user has set. */
export class Client {
  options: InitializationOptions = {};
  capabilities: ClientCapabilities = {};
  settings: EditorSettings = readSettings(undefined);
  /** The files that a student is being asked about, so that no result is shown in them. */
  readonly concealed = new Set<string>();

  constructor(readonly connection: Connection) {}

  initialize({ capabilities, initializationOptions }: InitializeParams): void {
    this.options = initializationOptions ?? {};
    this.capabilities = capabilities;
    this.settings = readSettings(this.options.settings);
  }

  get isExtension(): boolean {
    return this.options.extension === true;
  }

  /** A file's hints as the user's settings have them. */
  wanted(uri: string, all: Hint[]): Hint[] {
    const { annotations, longAnnotations } = this.settings;
    if (annotations === 'off' || this.concealed.has(uri)) return [];
    const hints = annotations === 'essential' ? all.filter(isEssential) : all;
    return longAnnotations ? hints : hints.flatMap((hint) => (hint.short ? { ...hint, text: hint.short } : []));
  }

  notify<M extends keyof ServerNotifications>(method: M, params: ServerNotifications[M]): void {
    void this.connection.sendNotification(method, params);
  }

  tell(message: string): void {
    void this.connection.sendNotification('window/showMessage', { type: MessageType.Info, message });
  }

  refreshHints(): void {
    if (this.capabilities.workspace?.inlayHint?.refreshSupport) this.refresh('workspace/inlayHint/refresh');
  }

  refreshLenses(): void {
    if (this.capabilities.workspace?.codeLens?.refreshSupport) this.refresh('workspace/codeLens/refresh');
  }

  private refresh(method: string): void {
    // A client that is shutting down may refuse.
    this.connection.sendRequest(method).catch(() => {});
  }
}
