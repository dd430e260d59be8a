// The switches as `set` leaves them in the course of a run.
import { PROTOCOL_NAMES } from '../../../analysis/wording/words.js';
import type { Switch } from '../../../network/model.js';
import { regionOf } from '../../../network/settings.js';
import type { BuildContext } from './context.js';
import { tracksOf, type Change, type Tracks } from '../track.js';

export function versionsOf({ outcome }: BuildContext): Change<Switch>[] {
  return outcome.scenario.events.flatMap((event) =>
    event.kind === 'set' ? event.switches.map((change) => ({ ...change, at: event.at })) : [],
  );
}

export function protocolsOf(context: BuildContext): Tracks<string> {
  const { network } = context;
  const nameOf = (sw: Switch): string => {
    const region = regionOf(network, sw);
    return sw.protocol === 'none' ? '' : `${PROTOCOL_NAMES[sw.protocol]}${region ? ` in region ${region.label}` : ''}`;
  };
  return tracksOf(
    network.switches.map(nameOf),
    versionsOf(context).map((change) => ({ ...change, value: nameOf(change.value) })),
  );
}
