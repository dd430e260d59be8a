// The review of a change as JSON.
import type { FailureResult } from '../../analysis/change/failures.js';
import type { ChangeReview, PlannedStep, RolloutPlan, RolloutTotals } from '../../analysis/change/result.js';
import type { Outages } from '../../analysis/wording/outages.js';
import { toSeconds } from '../../network/time.js';
import { treeId } from '../../network/tree-keys.js';
import type { PortState } from '../../simulation/record/state.js';
import type * as Json from '../formats/json-types.js';

function harmJson({ outage, hostOutage, healed, hostsHealed, loop }: Outages & { loop: boolean }): Json.Harm {
  return { outage: toSeconds(outage), hostOutage: toSeconds(hostOutage), healed, hostsHealed, loop };
}

function totalsJson(totals: RolloutTotals): Json.RolloutTotals {
  return { ...harmJson(totals), total: toSeconds(totals.total) };
}

function stepJson(step: PlannedStep): Json.RolloutStep {
  return { title: step.title, ...harmJson(step), ios: step.ios };
}

export function rolloutJson(plan: RolloutPlan): Json.Rollout {
  const { steps, proven, inFileOrder, notSimulated, notes } = plan;
  return {
    ...totalsJson(plan),
    steps: steps.map(stepJson),
    proven,
    inFileOrder: totalsJson(inFileOrder),
    notSimulated,
    notes,
  };
}

export function reviewJson({
  changed,
  roots,
  ports,
  warnings,
  expectations,
  failures,
  rollout,
  caveats,
}: ChangeReview): Json.Diff {
  const status = (port?: PortState): Json.Diff['ports'][number]['from'] =>
    port ? { role: port.role, state: port.state } : null;
  const outage = (result?: FailureResult): number | null => (result ? toSeconds(result.outage) : null);
  const whole = (result?: FailureResult): Json.Diff['failures'][number]['before'] =>
    result ? { ...harmJson(result), isolated: result.isolated } : null;
  return {
    changed,
    roots: roots.flatMap(({ trees, from = null, to = null }) =>
      trees.map((tree) => ({ tree: treeId(tree), from, to })),
    ),
    ports: ports.flatMap(({ trees, switch: sw, port, from, to }) =>
      trees.map((tree) => ({ tree: treeId(tree), switch: sw, port, from: status(from), to: status(to) })),
    ),
    warnings,
    expectations: expectations.map(({ text, scenario = null, from = null, to = null }) => ({
      text,
      scenario,
      from,
      to,
    })),
    failures: failures.map(({ kind, target, sender, from, to, verdict, newSinglePoint }) => ({
      kind,
      targets: [target],
      ...(sender !== undefined && { sender }),
      from: outage(from),
      to: outage(to),
      verdict,
      newSinglePoint,
      before: whole(from),
      after: whole(to),
    })),
    rollout: {
      ...rolloutJson(rollout),
      back: { ...totalsJson(rollout.back), steps: rollout.back.steps.map(stepJson) },
    },
    caveats,
  };
}
