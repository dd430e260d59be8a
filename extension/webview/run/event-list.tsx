// What happened, in words. Only the rows round the playhead are on the page, however many there are.
import type { VNode } from 'preact';
import { useLayoutEffect, useMemo, useRef, useState } from 'preact/hooks';
import { colourOf } from '../../../language/report/timeline/drawing/looks.js';
import { pure } from '../../../language/report/timeline/drawing/pure.js';
import { clamp } from '../../../language/report/timeline/layout/geometry.js';
import { printable } from '../../../language/base/plain-text.js';
import { formatMoment } from '../../../language/report/timeline/axis.js';
import type { Timeline } from '../../../language/report/timeline/model.js';
import { countUpTo } from '../../../language/report/timeline/track.js';
import { onKeys } from '../controls.js';
import { sameEntry, type Entry, type Listing } from './entries.js';
import { describeFrame, fieldsOf } from './frame-words.js';

const WINDOW = 30;

interface EventListProps {
  timeline: Timeline;
  entries: Entry[];
  /** How many of them have happened. */
  past: number;
  picked?: Entry;
  listing: Listing;
  onListing(listing: Listing): void;
  onPick(entry: Entry): void;
}

export const EventList = pure(({ timeline, entries, past, picked, listing, onListing, onPick }: EventListProps) => {
  const scroller = useRef<HTMLDivElement>(null);
  const now = entries[past - 1]?.at;
  const pickedRow = useMemo(
    () => (picked ? entries.findIndex((entry) => sameEntry(entry, picked)) : -1),
    [entries, picked],
  );
  const anchor =
    pickedRow >= 0 && picked?.at === now
      ? pickedRow
      : now === undefined
        ? 0
        : countUpTo(entries, now - 1, ({ at }) => at);
  const [paged, setPaged] = useState<{ anchor: number; first: number }>();
  const centre = paged?.anchor === anchor ? paged.first + WINDOW / 2 : Math.round(anchor / 10) * 10;
  const first = clamp(centre - WINDOW / 2, 0, Math.max(0, entries.length - WINDOW));
  const rows = entries.slice(first, first + WINDOW);
  const later = entries.length - first - rows.length;
  const stop = anchor >= first && anchor < first + WINDOW ? anchor : first;
  const stepped = useRef(false);

  useLayoutEffect(() => {
    const list = scroller.current!;
    const button = list.querySelector<HTMLElement>('.event > [tabindex="0"]');
    if (stepped.current) button?.focus({ preventScroll: true });
    stepped.current = false;
    // Not `scrollIntoView`, which would scroll the page too; and in the next frame, when layout is due anyway.
    const request = requestAnimationFrame(() => {
      const row = button?.parentElement;
      if (!row) return;
      const hidden =
        row.offsetTop < list.scrollTop || row.offsetTop + row.offsetHeight > list.scrollTop + list.clientHeight;
      if (hidden) list.scrollTop = row.offsetTop - 40;
    });
    return () => cancelAnimationFrame(request);
  }, [stop, entries]);

  const pick = useMemo(
    () => (entry: Entry) => {
      stepped.current = true;
      onPick(entry);
    },
    [onPick],
  );
  const go = (row: number) => () => pick(entries[clamp(row, 0, entries.length - 1)]);
  const keys = onKeys({ ArrowDown: go(stop + 1), ArrowUp: go(stop - 1), Home: go(0), End: go(entries.length) });
  const page = (by: number) => () => setPaged({ anchor, first: first + by });
  return (
    <section class="events" aria-labelledby="events-title">
      <header>
        <h2 id="events-title">What happened</h2>
        {timeline.frames.length > 0 && (
          <select
            aria-label="What to list"
            value={listing}
            onChange={(event) => onListing(event.currentTarget.value as Listing)}
          >
            <option value="changes">Changes</option>
            <option value="news">Changes and new BPDUs</option>
            <option value="all">Changes and every BPDU</option>
          </select>
        )}
      </header>
      <div class="scroller" ref={scroller}>
        {first > 0 && (
          <button class="more" onClick={page(-WINDOW)}>
            {first.toLocaleString('en')} earlier
          </button>
        )}
        <ol onKeyDown={keys}>
          {rows.map((entry, i) => (
            <Row
              key={`${entry.kind} ${entry.index}`}
              timeline={timeline}
              entry={entry}
              when={first + i >= past ? 'future' : entry.at === now ? 'now' : 'past'}
              repeats={rows[i - 1]?.at === entry.at}
              open={first + i === pickedRow}
              stop={first + i === stop}
              onPick={pick}
            />
          ))}
        </ol>
        {later > 0 && (
          <button class="more" onClick={page(WINDOW)}>
            {later.toLocaleString('en')} later
          </button>
        )}
      </div>
      {timeline.omissions.length > 0 && <p class="hint">{timeline.omissions.join(' ')}</p>}
    </section>
  );
});

interface RowProps {
  timeline: Timeline;
  entry: Entry;
  when: 'past' | 'now' | 'future';
  /** It has the time of the row above. */
  repeats: boolean;
  open: boolean;
  /** Tab stops here. */
  stop: boolean;
  onPick(entry: Entry): void;
}

const Row = pure(({ timeline, entry, when, repeats, open, stop, onPick }: RowProps) => {
  const event = entry.kind === 'event' ? timeline.events[entry.index] : undefined;
  const { text, cause } = event ?? describeFrame(timeline, timeline.frames[entry.index]);
  const tone = event?.status === undefined ? (event?.kind ?? 'bpdu') : colourOf(timeline.statuses[event.status]);
  return (
    <li class={`event ${when}${open ? ' open' : ''}`} data-tone={tone}>
      <button tabindex={stop ? 0 : -1} aria-current={when === 'now' ? 'time' : undefined} onClick={() => onPick(entry)}>
        <span class="time">
          <span class={repeats ? 'unseen' : undefined}>{formatMoment(entry.at)} </span>
        </span>
        <span class="text">{printable(text)}</span>
        {cause && <span class="cause"> {printable(cause)}</span>}
      </button>
      {open && <More timeline={timeline} entry={entry} onPick={onPick} />}
    </li>
  );
});

function More({ timeline, entry, onPick }: Pick<RowProps, 'timeline' | 'entry' | 'onPick'>): VNode {
  const { events, frames } = timeline;
  if (entry.kind === 'frame') {
    return (
      <dl class="fields">
        {fieldsOf(timeline, frames[entry.index]).map(([name, value]) => (
          <>
            <dt>{name}</dt>
            <dd>{printable(value)}</dd>
          </>
        ))}
      </dl>
    );
  }
  const { after, frame } = events[entry.index];
  return (
    <div class="leads">
      {frame !== undefined && (
        <button class="link" onClick={() => onPick({ kind: 'frame', index: frame, at: frames[frame].at })}>
          See the BPDU
        </button>
      )}
      {after !== undefined && (
        <button class="link" onClick={() => onPick({ kind: 'event', index: after, at: events[after].at })}>
          Follows from: {printable(events[after].text)}
        </button>
      )}
    </div>
  );
}
