// A run as each graph sees it: a series of epochs, in each of which the same frames get through.
import { ensure } from '../../base/collections.js';
import type { PortRef } from '../../network/model.js';
import { type End } from '../../network/model.js';
import type { Time } from '../../network/time.js';
import type { Playback } from '../../simulation/record/playback.js';
import type { Tree } from '../../simulation/record/state.js';
import { statusOf, type Edge, type Graph, type Outlet } from './graph.js';
import type { Graphs } from './graphs.js';

export interface Epoch {
  from: Time;
  /** The edges whose status changed as it began. */
  changes: [edge: Edge, status: number][];
}

export interface StatusChange {
  from: Time;
  status: number;
}

export interface GraphChanges {
  /** The first begins at 0, after the events of that instant. */
  epochs: Epoch[];
  outlets: Map<Outlet, StatusChange[]>;
}

export function noChanges(): GraphChanges {
  return { epochs: [{ from: 0, changes: [] }], outlets: new Map() };
}

/** Plays a run to its end. Graphs in which nothing changes are left out. */
export function changesByGraph(graphs: Graphs, trees: readonly Tree[], playback: Playback): Map<Graph, GraphChanges> {
  const byGraph = new Map<Graph, GraphChanges>();
  const current = new Map<Edge | Outlet, number>();
  let now: Time = 0;

  const update = (item: Edge | Outlet): void => {
    const status = statusOf(item, playback);
    if (status === (current.get(item) ?? item.initial)) return;
    current.set(item, status);
    const { epochs, outlets } = ensure(byGraph, item.graph, noChanges);
    if (item.kind === 'outlet') return void ensure(outlets, item, () => []).push({ from: now, status });
    if (epochs[epochs.length - 1].from < now) epochs.push({ from: now, changes: [] });
    epochs[epochs.length - 1].changes.push([item, status]);
  };
  const updatePort = (port: PortRef, group?: number): void => {
    graphs.edgesOf(port, group).forEach(update);
    graphs.outletsOf(port).forEach(update);
  };
  const updateLink = (ends: readonly End[]): void => {
    for (const end of ends) if (end.kind === 'port') updatePort(end);
  };

  while (playback.nextTime() < Infinity) {
    const { at, transitions, links, switches } = playback.step();
    now = at;
    for (const transition of transitions) {
      const { state, previous, tree } = transition;
      if ((state === 'forwarding') === (previous.state === 'forwarding')) graphs.outletsOf(transition).forEach(update);
      else {
        const { channel, ends } = playback.links[playback.switches[transition.switch].ports[transition.port].link!];
        // The status of a channel's end depends on the ports at its other ends.
        if (channel && ends.length > 2) updateLink(ends);
        else
          updatePort(transition, trees[tree].kind === 'vlan' ? graphs.groups.indexOf(trees[tree].number) : undefined);
      }
    }
    for (const link of links) updateLink(playback.links[link].ends);
    for (const sw of switches) playback.switches[sw].ports.forEach((_, port) => updatePort({ switch: sw, port }));
  }
  return byGraph;
}
