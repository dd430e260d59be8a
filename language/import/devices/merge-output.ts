// One device's output from several commands, files or moments.
import { groupBy } from '../../base/collections.js';
import type { StpMode } from '../../device/config.js';
import type { FileLine, Notes } from '../../device/notes.js';
import { emptyOutput, type Neighbor, type PrintedTree, type ShowOutput } from '../../device/output.js';
import { nameKey } from '../../network/names.js';

/** Later output replaces earlier. Within a log that is certain; between files it is not, and is reported. */
export function mergeOutputs(
  name: string,
  outputs: { output: ShowOutput; at: FileLine }[],
  configured: StpMode | undefined,
  notes: Notes,
): ShowOutput {
  const modeOf = ({ trees, summary }: ShowOutput): StpMode | undefined =>
    [...trees.values()].at(-1)?.mode ?? summary.mode;
  const modes = outputs.flatMap(({ output }) => modeOf(output) ?? []);
  const mode = configured && modes.includes(configured) ? configured : modes.at(-1);
  const merged = emptyOutput();
  for (const { output, at } of outputs) {
    const { trees, neighbors, interfaces, summary, allTrees, ...facts } = output;
    if ((modeOf(output) ?? mode) !== mode) {
      notes.warn(
        'output-outdated',
        at,
        `${name} runs ${modeOf(output)} here but ${mode} elsewhere; this output is left out.`,
      );
      continue;
    }
    if (allTrees)
      merged.trees = new Map([...merged.trees].filter(([id, tree]) => trees.has(id) || tree.at.file !== at.file));
    for (const [id, tree] of trees) {
      const before = merged.trees.get(id);
      const whole = before?.ports.size && !before.partial && !tree.partial;
      if (before) complete(tree, before);
      if (whole && before.at.file !== at.file && rolesOf(before) !== rolesOf(tree))
        notes.warn(
          'output-outdated',
          before.at,
          `${name} has other roles in ${at.file}, and those are used. Give the output of one moment.`,
        );
      merged.trees.set(id, tree);
    }
    for (const [port, facts] of interfaces) merged.interfaces.set(port, { ...merged.interfaces.get(port), ...facts });
    merged.neighbors = withoutReplaced(merged.neighbors, neighbors, name, notes).concat(neighbors);
    Object.assign(merged.summary, summary);
    Object.assign(merged, Object.fromEntries(Object.entries(facts).filter(([, value]) => value !== undefined)));
    merged.allTrees ||= allTrees;
  }
  return merged;
}

/** Keeps what only the earlier output gave, as the table and `detail` print different facts. */
function complete(tree: PrintedTree, before: PrintedTree): void {
  tree.vlans ??= before.vlans;
  tree.mode ??= before.mode;
  tree.bridgeId ??= before.bridgeId;
  if (!tree.rootId) Object.assign(tree, { rootId: before.rootId, rootCost: before.rootCost });
  if (tree.partial) {
    tree.ports = new Map([...before.ports, ...tree.ports]);
    tree.partial = before.partial;
  }
  for (const port of tree.ports.values()) {
    const earlier = before.ports.get(port.name);
    if (!earlier || earlier.state !== port.state || (port.role ?? earlier.role) !== earlier.role) continue;
    for (const key of ['role', 'designated', 'cost', 'priority', 'shared', 'edge', 'network', 'boundary'] as const)
      Object.assign(port, { [key]: port[key] ?? earlier[key] });
  }
}

/** Within one log, a later table that has another neighbour on a port shows that its cable was moved. */
function withoutReplaced(earlier: Neighbor[], later: Neighbor[], name: string, notes: Notes): Neighbor[] {
  const now = groupBy(later, ({ port }) => port);
  const stem = (neighbor: Neighbor): string => nameKey(neighbor.name).split('.')[0];
  return earlier.filter((old) => {
    // A phone may speak only CDP, and the computer behind it only LLDP.
    const rivals = now.get(old.port)?.filter(({ at, isSwitch }) => at.file === old.at.file && isSwitch !== false) ?? [];
    const isSame = (one: Neighbor): boolean =>
      (stem(one).startsWith(stem(old)) || stem(old).startsWith(stem(one))) &&
      (one.farPort ?? old.farPort) === (old.farPort ?? one.farPort);
    if (!rivals.length || old.isSwitch === false || rivals.some(isSame)) return true;
    notes.warn('output-outdated', old.at, `${name} later has another neighbour on ${old.port}, and that one is used.`);
    return false;
  });
}

function rolesOf({ ports }: PrintedTree): string {
  return [...ports.values()]
    .flatMap(({ name, role }) => (role === 'designated' ? [] : `${name} ${role}`))
    .sort()
    .join();
}
