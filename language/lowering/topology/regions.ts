import type { Place } from '../../network/diagnostic.js';
import { MAX_INSTANCES } from '../../network/limits.js';
import type { Region } from '../../network/model.js';
import { nameKey, quoteName } from '../../network/names.js';
import { formatVlans, intersectVlans, unionVlans, type VlanSet } from '../../network/vlans.js';
import type * as ast from '../../syntax/generated/ast.js';
import { didYouMean, named, pastLimit, replaceWith, shown } from '../../syntax/messages.js';
import { placeOf, placeOfPart } from '../../syntax/text/places.js';
import { readVlans } from '../../syntax/vocabulary/values.js';
import { accept, readBlock, readPrefix } from '../settings/blocks.js';
import type { Reporter } from '../reporter.js';

// 802.1Q 13.8
const MAX_NAME_BYTES = 32;

/** The file's MST regions, which have a set of names of their own. */
export class Regions {
  readonly all: Region[] = [];
  private readonly indices = new Map<string, number>();
  private readonly used = new Set<number>();

  constructor(private readonly report: Reporter) {}

  declare(node: ast.Region): void {
    const { report } = this;
    const place = placeOfPart(node, 'name');
    const earlier = this.indices.get(nameKey(node.name));
    if (earlier !== undefined) {
      const message = `The region ${named(node.name)} is already declared on line ${this.all[earlier].place.line}.`;
      return report.error('duplicate-name', message, place);
    }
    const { name = node.name, revision = 0, written } = readBlock(node.block, 'region', { report });
    if (new TextEncoder().encode(name).length > MAX_NAME_BYTES) {
      const message = `A region's name in BPDUs has at most ${MAX_NAME_BYTES} bytes. Give it a shorter one with name "…".`;
      report.error('out-of-range', message, written.name ?? place);
    }
    this.indices.set(nameKey(node.name), this.all.length);
    this.all.push({ label: node.name, place, name, revision, instances: readInstances(node.block, report) });
  }

  find(name: string, place: Place): number | undefined {
    const index = this.indices.get(nameKey(name));
    if (index !== undefined) return (this.used.add(index), index);
    const near = this.report.nearest(name, () => this.all.map((region) => region.label));
    const meant = near === undefined ? undefined : quoteName(near);
    const cure = didYouMean(meant) || ` Declare it: region ${named(name)} { instance 1 vlans 10,20 }.`;
    return this.report.error(
      'unknown-name',
      `No region is called ${shown(name)}.${cure}`,
      place,
      replaceWith(place, meant),
    );
  }

  reportUnused(): void {
    this.all.forEach(({ label, place }, index) => {
      if (this.used.has(index)) return;
      const cure = `Write "protocol mst" and "region ${named(label)}" on its switches, or in the network block.`;
      this.report.warning('no-effect', `No switch is in the region ${named(label)}. ${cure}`, place);
    });
  }
}

function readInstances(block: ast.Block, report: Reporter): Region['instances'] {
  const instances = new Map<number, VlanSet>();
  for (const item of block.items) {
    if (item.$type !== 'Setting' || item.key?.toLowerCase() !== 'vlans') continue;
    const prefix = readPrefix(item.prefix, report);
    const vlans = accept(readVlans(item.value!), item, 'value', report);
    if (!prefix || !vlans) continue;
    if (prefix.instance === undefined) {
      report.error('syntax', 'Say which instance these VLANs are in: instance 1 vlans 10,20.', placeOf(item));
      continue;
    }
    for (const [number, others] of instances) {
      const both = number === prefix.instance ? [] : intersectVlans(vlans, others);
      if (!both.length) continue;
      const message = `VLAN ${formatVlans(both)} is already in instance ${number}, and a VLAN is in one instance only.`;
      report.error('conflicting-settings', message, placeOf(item));
    }
    instances.set(prefix.instance, unionVlans(instances.get(prefix.instance) ?? [], vlans));
    if (instances.size - Number(instances.has(0)) > MAX_INSTANCES) {
      report.add(pastLimit('A region', MAX_INSTANCES, 'instances', placeOf(item)));
      break;
    }
  }
  return Array.from(instances, ([number, vlans]) => ({ number, vlans }))
    .filter(({ number, vlans }) => number > 0 && vlans.length > 0)
    .sort((a, b) => a.number - b.number);
}
