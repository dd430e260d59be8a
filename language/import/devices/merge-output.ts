// One device's output from several commands, files or moments.
import type { StpMode } from '../../device/config.js';
import type { FileLine, Notes } from '../../device/notes.js';
import { emptyOutput, type PrintedTree, type ShowOutput } from '../../device/output.js';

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
      if (before) complete(tree, before);
      if (before && before.at.file !== at.file && rolesOf(before) !== rolesOf(tree))
        notes.warn(
          'output-outdated',
          before.at,
          `${name} has other roles in ${at.file}, and those are used. Give the output of one moment.`,
        );
      merged.trees.set(id, tree);
    }
    for (const [port, facts] of interfaces) merged.interfaces.set(port, { ...merged.interfaces.get(port), ...facts });
    for (const neighbor of neighbors) merged.neighbors.push(neighbor);
    Object.assign(merged.summary, summary);
    Object.assign(merged, Object.fromEntries(Object.entries(facts).filter(([, value]) => value !== undefined)));
    merged.allTrees ||= allTrees;
  }
  return merged;
}

/** Keeps what only the earlier output gave, as the table and `detail` print different facts. */
function complete(tree: PrintedTree, before: PrintedTree): void {
  tree.vlans ??= before.vlans;
  for (const port of tree.ports.values()) {
    const earlier = before.ports.get(port.name);
    if (!earlier || earlier.state !== port.state || (port.role ?? earlier.role) !== earlier.role) continue;
    for (const key of ['role', 'designated', 'shared', 'edge', 'network', 'boundary'] as const)
      Object.assign(port, { [key]: port[key] ?? earlier[key] });
  }
}

function rolesOf({ ports }: PrintedTree): string {
  return [...ports.values()]
    .flatMap(({ name, role }) => (role === 'designated' ? [] : `${name} ${role}`))
    .sort()
    .join();
}
