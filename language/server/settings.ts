/** The `rootward` settings that the server acts on. */
export interface EditorSettings {
  annotations: 'all' | 'essential' | 'off';
  codeLens: boolean;
}

/** Editors send whatever their users wrote, so anything unknown is the default. */
export function readSettings(given: unknown): EditorSettings {
  const { annotations, codeLens } = (given ?? {}) as { annotations?: { show?: unknown }; codeLens?: unknown };
  const show = annotations?.show;
  return { annotations: show === 'essential' || show === 'off' ? show : 'all', codeLens: codeLens !== false };
}
