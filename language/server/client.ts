import { type ClientCapabilities, type Connection, type InitializeParams, MessageType } from 'vscode-languageserver';
import { isEssential, type Hint } from './documents/hints.js';
import type { InitializationOptions, ServerNotifications } from './protocol.js';

/** The `rootward` settings that the server acts on. */
interface EditorSettings {
  annotations: 'all' | 'essential' | 'off';
  codeLens: boolean;
}

/** Editors send whatever their users wrote, so anything unknown is the default. */
export function readSettings(given: unknown): EditorSettings {
  const { annotations, codeLens } = (given ?? {}) as { annotations?: { show?: unknown }; codeLens?: unknown };
  const show = annotations?.show;
  return { annotations: show === 'essential' || show === 'off' ? show : 'all', codeLens: codeLens !== false };
}

/** The editor at the other end: what it can do, and what its user has set. */
export class Client {
  options: InitializationOptions = {};
  capabilities: ClientCapabilities = {};
  settings: EditorSettings = readSettings(undefined);

  constructor(readonly connection: Connection) {}

  initialize({ capabilities, initializationOptions }: InitializeParams): void {
    this.options = initializationOptions ?? {};
    this.capabilities = capabilities;
    this.settings = readSettings(this.options.settings);
  }

  get isExtension(): boolean {
    return this.options.extension === true;
  }

  /** The hints that the user's settings let through. */
  wanted(hints: Hint[]): Hint[] {
    const { annotations } = this.settings;
    if (annotations === 'essential') return hints.filter(isEssential);
    return annotations === 'off' ? [] : hints;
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
