// One entry of any platform's LLDP table.
import type { InputLine } from '../../device/notes.js';
import type { Neighbor } from '../../device/output.js';
import { interfaceName } from '../ios/values.js';
import { macIn } from './values.js';

/** A port's name, where nothing is known of its platform. */
export function farPortOf(text: string): string | undefined {
  if (macIn(text) !== undefined) return undefined;
  return (
    interfaceName(text.replace(/\.\d+$/, '')) ??
    (/^(?:[a-z][a-z-]{0,20}\d[\d/.]{0,12}|\d+(\/\d+){1,3})$/i.test(text) ? text : undefined)
  );
}

/** `spellings` are the far port's ID and then its description. An entry without a local port or a name is of no use. */
export function lldpNeighbor(
  at: InputLine,
  port: string | undefined,
  printedName: string,
  spellings: string[],
  facts: Partial<Neighbor> = {},
): Neighbor[] {
  const name = printedName
    .replace(/\([^()]*\)?$|\.\.\.$/, '')
    .trim()
    .slice(0, 100);
  if (!port || !name) return [];
  const [id, description = ''] = spellings.map((text) => text.trim());
  const farPort = farPortOf(id) ?? interfaceName(description);
  return [
    {
      at,
      port,
      name,
      farPort,
      spellings: [id, description],
      addresses: [],
      cut: printedName.endsWith('...'),
      ...facts,
    },
  ];
}

/** From the capabilities that are enabled, in words. Phones and access points bridge too, but send no BPDUs. */
export function isSwitchBy(capabilities: string | undefined): boolean | undefined {
  if (capabilities === undefined) return undefined;
  return /bridge/i.test(capabilities) && !/tel|wlan|station/i.test(capabilities);
}
