// Advice in the form that an editor needs: a report to read, and the edits behind its buttons.
import type { TextEdit } from 'vscode-languageserver';
import { counted } from '../../base/text.js';
import { formatTime } from '../../network/time.js';
import { adviceSections } from '../../report/change/advice.js';
import { describeTotals } from '../../report/change/rollout.js';
import type { Sheet } from '../../report/sheet.js';
import { advise } from '../../review/advise.js';
import { lspEdits } from '../edits.js';
import type { Progress } from '../protocol.js';
import { networkOf } from './last-text.js';
import { JobError } from './messages.js';

export interface Offers {
  sheet: Sheet;
  /** By the index of a section's button. Empty if nothing helps. */
  offers: { title: string; edits: TextEdit[] }[];
}

export function offers(text: string, file: string, report: (progress: Progress) => void): Offers {
  const network = networkOf(text);
  const advice = advise(text, { onProgress: (done, total, message) => report({ done, total, message }) });
  if (!advice) throw new JobError('The network is past a limit of the simulator, so there is no advice for it.');
  const count = advice.changes.filter(({ applied }) => applied).length;
  const [old, now] = [advice.before, advice.after].map(({ worst }) => formatTime(worst));
  const worst = old === now ? `stays ${now}` : `goes from ${old} to ${now}`;
  const headline = count
    ? `With ${counted(count, 'change')}, the worst outage ${worst}. Typing it all: ${describeTotals(advice.rollout)}.`
    : 'None of the changes that were tried helps.';
  return {
    sheet: {
      title: `Advice for ${file}`,
      headline,
      harm: count ? 'disrupted' : 'quiet',
      sections: adviceSections(advice),
    },
    offers: (count ? [...advice.changes, { ...advice, title: 'All the recommended changes' }] : []).map(
      ({ title, edits, after, rollout }) => ({
        title: `${title}: worst outage ${formatTime(after.worst)}; typing it: ${describeTotals(rollout)}`,
        edits: lspEdits(text, network, edits),
      }),
    ),
  };
}
