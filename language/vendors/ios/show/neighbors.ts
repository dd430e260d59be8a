// `show cdp neighbors` and `show lldp neighbors`, brief and in detail.
import { squeeze } from '../../../device/lines.js';
import type { InputLine } from '../../../device/notes.js';
import type { Neighbor } from '../../../device/output.js';
import { isPortChannel } from '../../../network/port-names.js';
import { lldpNeighbor } from '../../common/neighbors.js';
import { interfaceName } from '../values.js';

// Routers with a switching feature advertise the same capabilities as a switch that routes.
const NOT_A_SWITCH =
  /\b(isr|asr|csr|air-|cisco\d{3,4}|c?(18|19|26|28|29|38|39)[0-4]\d\b|c?[23]951|c?37[24]5|72\d\d|c8\d{2,3}|c11\d\d-|c91\d\d|cw91|ip phone|vmware)/i;
const PORT = '[A-Za-z][A-Za-z-]{0,30} ?\\d[\\d/.]{0,20}';
const CDP_ROW = new RegExp(`^(?:(\\S.{0,80}?) )??(${PORT}) \\d{1,3} ((?:[A-Za-z] )*)(.*)$`);
const LLDP_ROW = new RegExp(`^(?:(\\S.{0,80}?) )??(${PORT}) \\d{1,5} (?:([RBTCWPSO](?:,? ?[RBTCWPSO])*) )?(\\S.*)$`);
const LLDP_NAME_WIDTH = 20;

function neighbor(at: InputLine, name: string, local: string, far: string[], facts: Partial<Neighbor>): Neighbor[] {
  const found = lldpNeighbor(at, interfaceName(local.trim()), name, far, facts);
  // Packet Tracer lists a channel once more for each member of the far one.
  return found.filter(({ port, farPort }) => !isPortChannel(port) || isPortChannel(farPort ?? ''));
}

function platformFacts(platform: string, switches: boolean | undefined): Partial<Neighbor> {
  return {
    isSwitch: NOT_A_SWITCH.test(platform) && !platform.includes('WS-') ? false : switches,
    os: /\bN\dK|Nexus/i.test(platform) ? 'nxos' : undefined,
  };
}

export function readNeighbors(lines: InputLine[]): Neighbor[] {
  return [...readTables(lines), ...readDetails(lines)];
}

function readTables(lines: InputLine[]): Neighbor[] {
  const found: Neighbor[] = [];
  let table: 'cdp' | 'lldp' | undefined;
  /** A name too long for its column has a line of its own. */
  let wrapped = '';
  for (const at of lines) {
    if (/^ *Device[ -]ID +Local Int/.test(at.text)) table = /Local Intf /.test(at.text) ? 'lldp' : 'cdp';
    else if (/^ *(Total |Chassis id|Capability [Cc]odes)/.test(at.text)) table = undefined;
    else if (table && at.text.length < 300) {
      const text = squeeze(at.text);
      found.push(...(table === 'cdp' ? cdpRow(at, text, wrapped) : lldpRow(at, wrapped)));
      wrapped = text.includes(' ') ? '' : text;
    }
  }
  return found;
}

function cdpRow(at: InputLine, text: string, wrapped: string): Neighbor[] {
  const [, name = wrapped, local, capabilities, rest] = CDP_ROW.exec(text) ?? [];
  if (!local) return [];
  // A platform that fills its column may touch the port.
  const far = /(?:[A-Za-z]+ )?\d[\d/.]*$|\S+$/;
  const port = /(?:Fas|Gig|Ten|Two|Twe|Fiv|For|Hun|Eth) ?\d[\d/.]*$/.exec(rest)?.[0] ?? far.exec(rest)?.[0] ?? '';
  const switches = capabilities ? capabilities.includes('S') && !/[PH]/.test(capabilities) : undefined;
  return neighbor(at, name, local, [port], platformFacts(rest.slice(0, rest.length - port.length), switches));
}

function lldpRow(at: InputLine, wrapped: string): Neighbor[] {
  const head = at.text.slice(0, LLDP_NAME_WIDTH);
  const tail = at.text.slice(LLDP_NAME_WIDTH);
  const cut =
    /^\S.*\S$/.test(head) && !head.includes('  ') && !!interfaceName(/^[A-Z]\S*(?= +\d)/.exec(tail)?.[0] ?? '');
  const [, name = wrapped, local, capabilities, far] = LLDP_ROW.exec(squeeze(cut ? `${head} ${tail}` : at.text)) ?? [];
  return local ? neighbor(at, name, local, [far], { cut, isSwitch: !!bridges(capabilities) }) : [];
}

function bridges(capabilities: string | undefined): boolean | undefined {
  return capabilities ? capabilities.includes('B') && !/[TWS]/.test(capabilities) : undefined;
}

const FIELD =
  /^ *(Device ID|System Name|Platform|Interface|Local Intf|Local Port id|Chassis id|Port id|Port Description|Enabled Capabilities|IP(?:v4)?(?: [Aa]ddress)?|Management Address) ?: *(.*)$/;

/** An entry is a run of `Field: value` lines; it ends when a field that begins one comes again. */
function readDetails(lines: InputLine[]): Neighbor[] {
  const entries: { at: InputLine; fields: Map<string, string>; addresses: string[] }[] = [];
  for (const at of lines) {
    const [, field, value] = FIELD.exec(at.text) ?? [];
    if (!field) continue;
    const last = entries.at(-1);
    const follows = field === 'Chassis id' && last?.fields.has('Local Intf') && !last.fields.has(field);
    if (/^(Device ID|Local Intf|Chassis id)$/.test(field) && !follows)
      entries.push({ at, fields: new Map(), addresses: [] });
    const entry = entries.at(-1);
    if (/^\d+\.\d+\.\d+\.\d+$/.test(value) && /^(IP|Man)/.test(field)) entry?.addresses.push(value);
    else if (!entry?.fields.has(field)) entry?.fields.set(field, value.slice(0, 200));
  }
  return entries.flatMap(({ at, fields, addresses }) => {
    const get = (field: string): string => fields.get(field) ?? '';
    if (fields.has('Device ID')) {
      const [local, far = ''] = get('Interface').split(/, *Port ID \(outgoing port\): */);
      const [platform, capabilities = ''] = get('Platform').split('Capabilities:');
      const switches = capabilities.trim()
        ? /Switch/.test(capabilities) && !/Phone|Host/.test(capabilities)
        : undefined;
      return neighbor(at, get('Device ID'), local, [far], { addresses, ...platformFacts(platform, switches) });
    }
    const name = /not advertised|^null$|^$/.test(get('System Name')) ? get('Chassis id') : get('System Name');
    const far = [get('Port id'), get('Port Description')];
    const isSwitch = bridges(/^[A-Z, ]*$/.exec(get('Enabled Capabilities'))?.[0]);
    return neighbor(at, name, get('Local Intf') || get('Local Port id'), far, { addresses, isSwitch });
  });
}
