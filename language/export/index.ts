// A network as files for other tools. It writes nothing: the caller gets names and texts.
import type { Network } from '../network/model.js';
import { assignNames } from '../vendors/ios/write/names.js';
import { toIos } from '../vendors/ios/write/switch.js';
import { warningsFor } from '../vendors/ios/write/warnings.js';
import { labNameOf, toContainerlab } from './containerlab.js';
import { toDot } from './dot.js';

export const EXPORT_FORMATS = ['ios', 'dot', 'containerlab'] as const;
export type ExportFormat = (typeof EXPORT_FORMATS)[number];

export interface ExportedFile {
  /** Only letters, digits, `_`, `-` and the extension: never a path, and distinct even where letter case is ignored. */
  name: string;
  text: string;
  /** What to know before it goes onto a switch. Each is in the text too. */
  warnings?: string[];
}

export function exportNetwork(network: Network, to: ExportFormat): ExportedFile[] {
  if (to === 'dot') return [{ name: `${labNameOf(network)}.dot`, text: toDot(network) }];
  if (to === 'containerlab') return [{ name: `${labNameOf(network)}.clab.yml`, text: toContainerlab(network) }];
  const names = assignNames(network, 'ios');
  return names.switches.map((name, index) => ({
    name: `${name}.cfg`,
    text: toIos(network, index, names),
    warnings: warningsFor(network, index, names),
  }));
}
