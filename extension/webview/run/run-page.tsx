// One run: headline, diagram, playhead, lanes and events, kept in step.
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { printable } from '../../../language/base/plain-text.js';
import type { Place } from '../../../language/network/diagnostic.js';
import type { TreePrefix } from '../../../language/network/scenario.js';
import { hasVlan } from '../../../language/network/vlans.js';
import { toSvg } from '../../../language/report/formats/svg.js';
import { axisOf } from '../../../language/report/timeline/axis.js';
import { withCosts } from '../../../language/report/timeline/build/label-sizes.js';
import { legendOf } from '../../../language/report/timeline/drawing/legend.js';
import { THEMED } from '../../../language/report/timeline/drawing/palette.js';
import type { Lane } from '../../../language/report/timeline/lanes.js';
import { enclose, grow, type Box } from '../../../language/report/timeline/layout/geometry.js';
import type { Subject, Timeline } from '../../../language/report/timeline/model.js';
import { changesOf, countdownsAt, sceneAt, withBridgeIds } from '../../../language/report/timeline/scene.js';
import { changesUpTo, countUpTo, holds } from '../../../language/report/timeline/track.js';
import type { TreeView } from '../../../language/report/timeline/view.js';
import { Canvas } from '../canvas/canvas.js';
import { named, pickOf, subjectOf, type NamedSubject } from '../canvas/subjects.js';
import { Legend, onKeys } from '../controls.js';
import { useDebounced, useHandler, usePersisted, useSize, useThrottled } from '../hooks.js';
import { download, hosted, send } from '../host.js';
import type { Action, ExportFormat, RunContext } from '../messages.js';
import { Compare, type Compared } from './compare.js';
import { Details, statusText } from './details.js';
import { dummiesIn, eventsIn, framesIn, listed, momentsOf, narratedAt, type Entry, type Listing } from './entries.js';
import { EventList } from './event-list.js';
import { Expectations } from './expectations.js';
import { LanesPanel } from './lanes-panel.js';
import { LostPingPath } from './lost-pings.js';
import { MovingFrames } from './moving-frames.js';
import { Narration, PlaybackControls } from './playback.js';
import { roundTime, usePlayhead } from './playhead.js';
import { Toolbar } from './toolbar.js';
import { TreeOverview } from './tree-overview.js';
import { useView } from './view.js';

/** From this width, the lists go in a column beside the drawings. */
const TWO_COLUMNS = 1000;
const LONG_LIST = 2000;
const MOST_LOST_PINGS = 3;

interface RunPageProps {
  timeline: Timeline;
  context: RunContext;
  comparison?: Compared;
  /** The tree that was last picked outside the page. */
  picked?: TreePrefix;
  /** The text has errors, so this is the last good run. */
  stale: boolean;
  failed: boolean;
}

export function RunPage({ timeline, context, comparison, picked, stale, failed }: RunPageProps): VNode {
  const [page, { width }] = useSize<HTMLDivElement>();
  const [view, setView] = useView(timeline, picked);
  const [figures, setFigures] = usePersisted('figures', false);
  const graph = useMemo(() => (figures ? withCosts(timeline, view) : timeline.graph), [timeline, figures && view]);
  const [stretch, setStretch] = usePersisted('stretch', true);
  const [listing, setListing] = usePersisted<Listing>('listing', 'changes');
  const [pick, setPick] = usePersisted<NamedSubject | null>('pick', null);
  const [opened, setOpened] = useState<{ timeline: Timeline; entry: Entry }>();
  const entry = opened?.timeline === timeline ? opened.entry : undefined;
  const subject = useMemo(() => subjectOf(graph, pick), [graph, pick]);

  const axis = useMemo(() => axisOf(timeline, stretch), [timeline, stretch]);
  const legend = useMemo(() => legendOf(THEMED, timeline, view), [timeline, view]);
  const allChanges = useMemo(() => [...new Set(timeline.events.map(({ at }) => at))], [timeline]);
  const [events, frames, dummies, changes, action] = useMemo(
    () =>
      [
        eventsIn(timeline, view),
        framesIn(timeline, view),
        dummiesIn(timeline, view),
        changesOf(timeline, view),
        actionIn(timeline, view),
      ] as const,
    [timeline, view],
  );
  const frame = entry?.kind === 'frame' ? entry : undefined;
  const entries = useMemo(() => listed(timeline, events, frames, listing, frame), [events, listing, frame]);
  const moments = useMemo(() => momentsOf(entries), [entries]);

  const playhead = usePlayhead(axis, moments, timeline.events.find(({ kind }) => kind === 'scenario')?.at ?? 0);
  const { at, moveTo } = playhead;
  // Laying out a long list is the costliest part of a redraw, so during a drag it follows only at a pause.
  const listAt = useDebounced(at, entries.length > LONG_LIST && !playhead.playing && entry?.at !== at);
  const change = changesUpTo(changes, at);
  const scene = useMemo(() => sceneAt(timeline, view, at), [timeline, view, change]);
  const looks = useMemo(() => (figures ? withBridgeIds(scene, timeline) : scene), [scene, figures]);
  const running = countdownsAt(view, at);
  const countdowns = useMemo(() => running, [[...running].join()]);
  const describe = useMemo(
    () => (it: Subject) => `${named(graph, it).name}: ${statusText(timeline, scene, it)}`,
    [scene],
  );

  const report = useMemo(
    () => ({ kind: 'playhead', at, change: changesUpTo(allChanges, at) }) as const,
    [at, timeline],
  );
  useThrottled(report, 100, () => send(report));

  const reveal = (place: Place | undefined): void => place && send({ kind: 'reveal', place });
  const select = useHandler((it: Subject | undefined, chosen: boolean) => {
    setPick(it ? pickOf(graph, it) : null);
    if (it && chosen) reveal(named(graph, it).place);
  });
  const open = useHandler((it: Entry) => {
    const event = it.kind === 'event' ? timeline.events[it.index] : undefined;
    const about: Subject | undefined = event ? event.subject : { kind: 'end', index: timeline.frames[it.index].end };
    setOpened({ timeline, entry: it });
    moveTo(it.at);
    reveal(event?.place ?? (about && named(graph, about).place));
  });
  const openLane = ({ end, place }: Lane): void =>
    end === undefined ? reveal(place) : select({ kind: 'end', index: end }, true);
  const act = (action: Action): void => {
    const time = Math.max(0, playhead.playing ? roundTime(at, moments, axis) : at);
    moveTo(time);
    send({ kind: 'act', action, target: pick!.target, at: time });
  };
  const isLive = hosted && !context.fixed;
  const save = useHandler((format: ExportFormat) => {
    if (isLive) send({ kind: 'export', format, at, tree: view.id });
    else download('timeline.svg', 'image/svg+xml', toSvg(timeline, { at, tree: view.id }));
  });

  const shortcut = useHandler((event: KeyboardEvent) => {
    if (
      (event.target as Element).closest('input, select') ||
      (event.key === ' ' && (event.target as Element).closest('button'))
    )
      return;
    const { toggle, step } = playhead;
    onKeys({ ' ': toggle, ArrowLeft: () => step(-1), ArrowRight: () => step(1), Escape: () => setPick(null) })(event);
  });
  useEffect(() => {
    document.addEventListener('keydown', shortcut);
    return () => document.removeEventListener('keydown', shortcut);
  }, []);

  const eventful = timeline.events.length > 0;
  const wide = width >= TWO_COLUMNS;
  const phase = !report.change ? 'before' : change === changes.length ? 'after' : undefined;
  const explain = useMemo(
    () => (it: Subject) => {
      const blocks = it.kind === 'end' && phase ? view.reasons?.[phase][it.index].slice(1) : undefined;
      return blocks?.flatMap((block) => (block.kind === 'paragraph' ? printable(block.text) : [])).join('\n') ?? '';
    },
    [view, phase],
  );
  const lost = timeline.pings.flatMap(({ vlan, losses }) =>
    hasVlan(view.vlans, vlan) ? (losses.find((loss) => holds(loss, at)) ?? []) : [],
  );
  const overview = timeline.views.length > 1 && timeline.overview.length > 0 && (
    <TreeOverview timeline={timeline} view={view} onView={setView} />
  );
  const details = subject && (
    <Details
      timeline={timeline}
      view={view}
      scene={scene}
      subject={subject}
      at={at}
      phase={phase}
      stale={stale}
      onAct={isLive ? act : undefined}
      onClose={() => setPick(null)}
    />
  );

  return (
    <div ref={page} class={wide ? 'page wide' : eventful || subject ? 'page' : 'page still'}>
      <Toolbar timeline={timeline} context={context} view={view} stale={stale} onView={setView} onExport={save} />
      <p class={`headline ${timeline.harm}`}>{printable(timeline.headline)}</p>
      <div class="drawings">
        <Canvas
          slot="run"
          label="The network at the playhead"
          graph={graph}
          looks={looks}
          pinned
          fills={!eventful && (wide || !(subject ?? overview))}
          controls={
            <>
              {eventful && (
                <PlaybackControls playhead={playhead} shown={playhead.playing ? roundTime(at, moments, axis) : at} />
              )}
              <button
                class="toggle"
                aria-pressed={figures}
                title="Show each bridge ID, and each port's cost in brackets"
                onClick={() => setFigures(!figures)}
              >
                Costs, IDs
              </button>
            </>
          }
          caption={
            eventful && (
              <Narration
                timeline={timeline}
                events={events}
                past={narratedAt(timeline, events, at)}
                quiet={playhead.playing}
              />
            )
          }
          explain={explain}
          countdowns={countdowns}
          action={action}
          selected={subject}
          describe={describe}
          onPick={select}
        >
          {lost.slice(0, MOST_LOST_PINGS).map((loss) => (
            <LostPingPath graph={graph} loss={loss} />
          ))}
          <MovingFrames
            timeline={timeline}
            axis={axis}
            frames={frames}
            dummies={dummies}
            playhead={playhead}
            picked={entry}
            onPick={open}
          />
        </Canvas>
        <Legend keys={legend} />
        {!eventful && !subject && (
          <p class="hint">Pick a port to see why it has its role{isLive && ', or a link or a switch to fail it'}.</p>
        )}
        {!wide && details}
        {eventful && (
          <LanesPanel
            timeline={timeline}
            view={view}
            axis={axis}
            moments={moments}
            playhead={playhead}
            selectedEnd={subject?.kind === 'end' ? subject.index : undefined}
            onLane={openLane}
          >
            {timeline.bursts.length > 0 && (
              <label class="hint">
                <input type="checkbox" checked={stretch} onChange={() => setStretch(!stretch)} /> Stretch the fast
                moments (shaded)
              </label>
            )}
          </LanesPanel>
        )}
      </div>
      <div class="words">
        {wide && details}
        {eventful && (isLive || comparison) && (
          <Compare
            timeline={timeline}
            compared={comparison}
            open={isLive ? (context.variant ?? 'as-written') : undefined}
            failed={failed}
          />
        )}
        {timeline.expectations.length > 0 && <Expectations expectations={timeline.expectations} />}
        {eventful && (
          <EventList
            timeline={timeline}
            entries={entries}
            past={countUpTo(entries, listAt, (it) => it.at)}
            picked={entry}
            listing={listing}
            onListing={setListing}
            onPick={open}
          />
        )}
        {overview}
      </div>
    </div>
  );
}

/** The box around the switches whose ports change. */
function actionIn({ graph }: Timeline, { ports }: TreeView): Box | undefined {
  return ports.changing.length
    ? grow(enclose(ports.changing.map(({ index }) => graph.nodes[graph.ends[index].node])), 90)
    : undefined;
}
