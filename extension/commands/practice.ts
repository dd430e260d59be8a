import { window } from 'vscode';
import { type Level, LEVELS } from '../../language/review/practice/levels.js';
import { baseName, isTopology, openUntitled, plain } from '../files.js';
import type { Panel } from '../panel/panel.js';
import { practiceSource } from '../panel/sheets.js';
import type { Server } from '../server.js';

/** Asks for a level and the network's number, or offers the open file. */
export async function practise(server: Server, panel: Panel): Promise<void> {
  const own = [window.activeTextEditor?.document, panel.session?.document].find(isTopology);
  const levels = Object.entries(LEVELS).map(([level, { title, detail }]) => ({
    label: title,
    detail,
    level: level as Level,
  }));
  const file = own ? [{ label: 'This file', detail: plain(baseName(own.uri)), level: undefined }] : [];
  const picked = await window.showQuickPick([...levels, ...file], { placeHolder: 'Pick what to practise on' });
  if (!picked) return;
  const { level } = picked;
  if (!level) return panel.open(own!).showSheet(practiceSource(server, own!, 0));

  const typed = await window.showInputBox({
    prompt: 'The same number gives the same network, for a whole class',
    value: `${1 + Math.floor(Math.random() * 9999)}`,
    validateInput: (text) => (/^\s*\d{1,9}\s*$/.test(text) ? undefined : 'Type a whole number.'),
  });
  const start = async (seed: number): Promise<void> => {
    const document = await openUntitled(await server.task('practiceNetwork', '', { level, seed }));
    await panel.open(document).showSheet(practiceSource(server, document, seed, () => start(seed + 1)));
  };
  if (typed !== undefined) await start(Number(typed));
}
