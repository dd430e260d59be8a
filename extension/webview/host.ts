// Messages to VS Code and state kept by it. In the offline file there is no host, and these do nothing.
import type { PageMessage } from './messages.js';

interface VsCodeApi {
  postMessage(message: PageMessage): void;
  getState(): unknown;
  setState(state: unknown): void;
}

declare const acquireVsCodeApi: (() => VsCodeApi) | undefined;

const api = typeof acquireVsCodeApi === 'function' ? acquireVsCodeApi() : undefined;

export const hosted = api !== undefined;

export function send(message: PageMessage): void {
  api?.postMessage(message);
}

/** VS Code unloads a hidden panel, and hands this back when it loads the page again. */
const memory = new Map(Object.entries((api?.getState() ?? {}) as Record<string, { key: string; value: unknown }>));
let saving: ReturnType<typeof setTimeout> | undefined;

/** What was kept in a slot, if it was kept under this key. */
export function recall(slot: string, key: string): { value: unknown } | undefined {
  const kept = memory.get(slot);
  return kept?.key === key ? kept : undefined;
}

export function remember(slot: string, key: string, value: unknown): void {
  memory.set(slot, { key, value });
  saving ??= setTimeout(() => {
    saving = undefined;
    api?.setState(Object.fromEntries(memory));
  }, 100);
}

export function download(name: string, type: string, text: string): void {
  const link = document.createElement('a');
  link.href = URL.createObjectURL(new Blob([text], { type }));
  link.download = name;
  link.click();
  URL.revokeObjectURL(link.href);
}
