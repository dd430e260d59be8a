// The switches as `set` leaves them in the course of a run.
import { PROTOCOL_NAMES } from '../../analysis/wording/words.js';
import type { Switch } from '../../network/model.js';
import { regionOf } from '../../network/settings.js';
import type { Source } from './source.js';
import { tracksOf, type Change, type Tracks } from './track.js';

export function versionsOf({ outcome }: Source): Change<Switch>[] {
  return outcome.scenario.events.flatMap((event) =>
    event.kind === 'set' ? event.switches.map((change) => ({ ...change, at: event.at })) : [],
  );
}

export function protocolsOf(source: Source): Tracks<string> {
  const { network } = source;
  const nameOf = (sw: Switch): string => {
    const region = regionOf(network, sw);
    return sw.protocol === 'none' ? '' : `${PROTOCOL_NAMES[sw.protocol]}${region ? ` in region ${region.label}` : ''}`;
  };
  return tracksOf(
    network.switches.map(nameOf),
    versionsOf(source).map((change) => ({ ...change, value: nameOf(change.value) })),
  );
}
