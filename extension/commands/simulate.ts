import { type QuickPickItem, QuickPickItemKind, type TextDocument, window } from 'vscode';
import type { RunChoice, RunSpec } from '../../language/server/protocol.js';
import { editorOf, plain } from '../files.js';
import type { Server } from '../server.js';

const GROUPS: Record<RunChoice['kind'], { title: string; icon: string }> = {
  scenario: { title: 'Scenarios', icon: 'play' },
  link: { title: 'Cut a link', icon: 'debug-disconnect' },
  switch: { title: 'Power off a switch', icon: 'server' },
  silence: { title: 'Lose frames, keep carrier', icon: 'mute' },
};

export async function pickRun(server: Server, document: TextDocument): Promise<RunSpec | undefined> {
  const cursor = editorOf(document)?.selection.active;
  const position = cursor && { line: cursor.line, character: cursor.character };
  const choices = await server.request('rootward/choices', { uri: document.uri.toString(), position });
  if (!choices.length) throw new Error('There is nothing to fail yet. Declare some switches and links first.');

  const items: (QuickPickItem & { run?: RunSpec })[] = [];
  let group: string | undefined;
  for (const { kind, label, detail, underCursor, run } of choices) {
    const title = underCursor ? 'Under the cursor' : GROUPS[kind].title;
    if (title !== group) items.push({ label: (group = title), kind: QuickPickItemKind.Separator });
    items.push({ label: `$(${GROUPS[kind].icon}) ${plain(label)}`, description: plain(detail), run });
  }
  const placeHolder = 'Pick a scenario, or something to fail. The file is not changed.';
  return (await window.showQuickPick(items, { placeHolder, matchOnDescription: true }))?.run;
}
