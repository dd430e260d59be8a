// The table cells that a sweep and a comparison share.
import type { Measures } from '../../analysis/runs/outcome.js';
import { convergenceText, hostsWaitLonger, outageText, type Outages } from '../../analysis/wording/outages.js';
import { REACTION_NOTE } from '../../analysis/wording/reaction.js';
import { styled, type Line, type LinePart } from '../../base/lines.js';
import { wrap } from '../../base/plain-text.js';

export function outageCell({ outage, healed }: Outages): LinePart {
  return healed ? outageText(outage, healed) : styled('red', outageText(outage, healed));
}

export function hostOutageCell(result: Outages): LinePart {
  const text = outageText(result.hostOutage, result.hostsHealed);
  return hostsWaitLonger(result) ? styled(result.hostsHealed ? 'yellow' : 'red', text) : text;
}

export function convergenceCell(result: Pick<Measures, 'convergence'>): LinePart {
  return result.convergence === null ? styled('red', convergenceText(result)) : convergenceText(result);
}

export function reactionLines(width: number): Line[] {
  return ['', ...wrap(REACTION_NOTE, width).map((line) => [styled('dim', line)])];
}
