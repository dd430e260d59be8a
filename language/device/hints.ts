// Comments in exported configurations that carry what IOS has no command for, so that an import restores it:
//   ! rootward switch: mac 0200.0000.0001
// docs/export.md lists them.

/** Hints for hosts and hubs are containerlab labels with this prefix. */
export const LABEL_PREFIX = 'rootward-';

type HintScope = 'switch' | 'port' | 'value';

/** Writes as `\uXXXX` each character that IOS, YAML, a shell or containerlab's templates might act on. */
export function escapeText(text: string): string {
  return text.replace(/[^\w./+-]/g, (unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

export function unescapeText(text: string): string {
  return text.replace(/\\u([\da-f]{4})/g, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}

export function writeHint(scope: HintScope, key: string | number, value: string | number = ''): string {
  return `! rootward ${scope}: ${key} ${escapeText(`${value}`)}`.trimEnd();
}

export function readHint(text: string): { scope: HintScope; key: string; value: string } | undefined {
  const match = /^ *! rootward (switch|port|value): ([\w-]+)(?: (\S+))?$/.exec(text);
  return match ? { scope: match[1] as HintScope, key: match[2], value: unescapeText(match[3] ?? '') } : undefined;
}
