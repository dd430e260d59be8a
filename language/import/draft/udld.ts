// UDLD on a cabled port. It is written port by port, since the global command covers only fibre.
import type { Notes } from '../../device/notes.js';
import type { CableEnd } from '../cabling/cables.js';
import { interfaceOf } from '../devices/device.js';
import { clauses, type Clause } from './draft.js';

/** `end` is a physical port, or a channel whose members are not known one by one. */
export function udldSettings({ device, port }: CableEnd, toSwitch: boolean, notes: Notes): Clause[] {
  const own = interfaceOf(device, port);
  const printed = device.output.interfaces.get(port ?? '')?.fibre;
  // A virtual switch has no fibre.
  const global = toSwitch && !device.node && printed !== false ? device.config?.udld : undefined;
  if (global && !own?.udld && !printed) {
    const message = `${device.name} runs UDLD on fibre, which its links to other switches are taken to be. Add "show interfaces status".`;
    notes.warn('fibre-assumed', device.at, message);
  }
  const mode = own?.udld ?? global;
  return clauses(own?.at ?? device.at, mode === 'normal' ? 'udld' : mode === 'aggressive' && 'udld aggressive');
}
