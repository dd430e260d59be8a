// `stp pathcost-standard`, on VRP and Comware.
import type { Config } from '../../device/config.js';
import { costOfBandwidth } from '../../network/costs.js';
import type { CommandContext } from '../commands/command.js';

/** The makers' own table, by the speed of one member: alone, and then in a channel of two, three and four. */
export function legacyCost(speed: number, members: number): number {
  if (speed >= 10_000) return members > 1 ? 1 : 2;
  const alone = speed >= 1000 ? 20 : speed >= 100 ? 200 : 2000;
  return (alone * (11 - Math.min(members, 4))) / 10;
}

export function setCostStandard(config: Config, [word]: (string | undefined)[], { on }: CommandContext): void {
  config.costs = !on || !word ? undefined : word === 'dot1t' ? 'long' : 'short';
  // 802.1D-1998 takes no notice of members.
  const classic = (speed: number): number => costOfBandwidth(speed, 'short');
  config.defaultCost = config.costs !== 'short' ? undefined : word === 'legacy' ? legacyCost : classic;
}
