// Gives each switch its ports: declared, named at a link's end, or made for an end without a name.
import { ensure } from '../../base/collections.js';
import type { Place } from '../../network/diagnostic.js';
import { MAX_PORT_NUMBER, MAX_PORTS } from '../../network/limits.js';
import { nameKey } from '../../network/names.js';
import { canonicalPortName, numberPorts, speedOfPortName } from '../../network/port-names.js';
import type * as ast from '../../syntax/generated/ast.js';
import { named, pastLimit } from '../../syntax/messages.js';
import { partsOf, placeOfCst } from '../../syntax/text/places.js';
import type { Reporter } from '../reporter.js';
import { NO_SETTINGS, type Settings } from '../settings/settings.js';
import type { PortDraft, SwitchDraft } from './drafts.js';

interface Spelling {
  name: string;
  key: string;
  speed?: number;
}

const AUTOMATIC_NAMES: string[] = [];

export class PortTable {
  /** Past MAX_PORTS, which has been reported. */
  full = false;
  /** Full, or a port has been declared twice. */
  failed = false;
  private count = 0;
  // The switches of a large file have the same few port names, and often the same sets of them.
  private readonly spellings = new Map<string, Spelling>();
  private readonly numberings = new Map<string, number[]>();

  constructor(private readonly report: Reporter) {}

  declare(sw: SwitchDraft, node: ast.Ports, settings: Settings): void {
    partsOf(node, 'names').forEach((part, i) => {
      const place = placeOfCst(part);
      const port = this.named(sw, node.names[i], place);
      if (port.declared) {
        this.failed = true;
        const message = `The port ${named(port.name)} already has a block, on line ${port.declared.line}. Put all of its settings in one.`;
        return this.report.error('duplicate-port', message, place);
      }
      port.declared = place;
      port.settings = settings;
    });
  }

  named(sw: SwitchDraft, written: string, place: Place): PortDraft {
    const { name, key, speed } = ensure(this.spellings, written, () => {
      if (!written.trim()) this.report.error('bad-value', 'A name cannot be empty.', place);
      const name = canonicalPortName(written);
      return { name, key: nameKey(name), speed: speedOfPortName(name) };
    });
    return ensure((sw.namedPorts ??= new Map()), key, () => this.add(sw, name, speed, place));
  }

  /** The first of `p1`, `p2`, … that has no cable. It may have been declared. */
  automatic(sw: SwitchDraft, place: Place): PortDraft {
    for (;;) {
      const name = (AUTOMATIC_NAMES[sw.lastAutomatic++] ??= `p${sw.lastAutomatic}`);
      const port = sw.namedPorts?.get(name) ?? this.add(sw, name, undefined, place);
      if (port.link === undefined) return Object.assign(port, { automatic: true });
    }
  }

  /** Numbers a switch's ports and sorts them by number. */
  number(sw: SwitchDraft): void {
    const { ports } = sw;
    if (ports.length > MAX_PORT_NUMBER)
      return this.report.add(pastLimit(`The switch ${named(sw.name)}`, MAX_PORT_NUMBER, 'ports', sw.place));
    if (!sw.namedPorts) return;
    const signature = ports.map(({ name, settings }) => (settings.number ? [name, settings.number] : name));
    const numbers = ensure(this.numberings, JSON.stringify(signature), () =>
      numberPorts(ports.map(({ name, settings }) => ({ name, number: settings.number }))),
    );
    ports.forEach((port, i) => (port.number = numbers[i]));
    ports.sort((a, b) => a.number - b.number);
    ports.forEach((port, index) => {
      port.index = index;
      if (index === 0 || ports[index - 1].number !== port.number) return;
      const both = `${named(ports[index - 1].name)} and ${named(port.name)}`;
      const message = `The ports ${both} of ${named(sw.name)} both have number ${port.number}. Give each its own.`;
      this.report.error('duplicate-port', message, port.settings.written.number ?? port.place);
    });
  }

  private add(owner: SwitchDraft, name: string, speed: number | undefined, place: Place): PortDraft {
    if (++this.count > MAX_PORTS && !this.full) {
      this.full = this.failed = true;
      this.report.add(pastLimit('A file', MAX_PORTS, 'ports', place));
    }
    const index = owner.ports.length;
    const port: PortDraft = {
      kind: 'port',
      owner,
      index,
      number: index + 1,
      name,
      speed,
      place,
      declared: undefined,
      automatic: false,
      settings: NO_SETTINGS,
      link: undefined,
      impliedAccess: undefined,
    };
    owner.ports.push(port);
    return port;
  }
}
