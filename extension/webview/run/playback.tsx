// Play, step and the clock; and what has just happened.
import type { VNode } from 'preact';
import { useState } from 'preact/hooks';
import { printable } from '../../../language/base/plain-text.js';
import { MAX_RUN_TIME } from '../../../language/network/limits.js';
import { MILLISECOND, SECOND, type Time } from '../../../language/network/time.js';
import { formatMoment } from '../../../language/report/timeline/axis.js';
import { pure } from '../../../language/report/timeline/drawing/pure.js';
import type { Timeline, TimelineEvent } from '../../../language/report/timeline/model.js';
import { countUpTo } from '../../../language/report/timeline/track.js';
import { IconButton } from '../controls.js';
import type { Entry } from './entries.js';
import type { Playhead } from './playhead.js';

const SPEEDS = [0.25, 0.5, 1, 2, 4];
const UNITS = new Map([
  ['ms', MILLISECOND],
  ['min', 60 * SECOND],
]);

function readTime(text: string): Time | undefined {
  const [, amount, unit] = /^(\d*[.,]?\d+)\s*(ms|s|min|)$/.exec(text.trim().toLowerCase()) ?? [];
  const time = Math.round(Number(amount?.replace(',', '.')) * (UNITS.get(unit) ?? SECOND));
  return time <= MAX_RUN_TIME ? time : undefined;
}

export function PlaybackControls({ playhead, shown }: { playhead: Playhead; shown: Time }): VNode {
  const { playing, speed, setSpeed, moveTo, step, toggle } = playhead;
  const [typed, setTyped] = useState<string>();
  const wrong = typed !== undefined && readTime(typed) === undefined;
  const commit = (): void => {
    const time = readTime(typed ?? '');
    if (time !== undefined) moveTo(time);
    setTyped(undefined);
  };
  return (
    <div class="transport" role="group" aria-label="Playback">
      <IconButton icon="previous" label="Previous change" shortcut="←" onClick={() => step(-1)} />
      <IconButton
        icon={playing ? 'pause' : 'play'}
        label={playing ? 'Pause' : 'Play'}
        shortcut="Space"
        primary
        onClick={toggle}
      />
      <IconButton icon="next" label="Next change" shortcut="→" onClick={() => step(1)} />
      <input
        class="clock"
        aria-label="Time of the playhead"
        aria-invalid={wrong}
        title="Type a time, such as 12.5 s or 4 ms"
        value={typed ?? formatMoment(shown)}
        onFocus={(event) => event.currentTarget.select()}
        onInput={(event) => setTyped(event.currentTarget.value)}
        onBlur={commit}
        onKeyDown={({ key }) => key === 'Enter' && !wrong && commit()}
      />
      <select
        aria-label="Speed"
        title="Speed"
        value={speed}
        onChange={(event) => setSpeed(Number(event.currentTarget.value))}
      >
        {SPEEDS.map((value) => (
          <option value={value}>{value}×</option>
        ))}
      </select>
    </div>
  );
}

const BY_IMPORTANCE: TimelineEvent['kind'][] = [
  'scenario',
  'loop',
  'port',
  'root',
  'wait',
  'frame',
  'outage',
  'traffic',
];
const MOST_WEIGHED = 200;

/** `past` of the `events` have happened. */
export const Narration = pure(
  ({ timeline, events, past, quiet }: { timeline: Timeline; events: Entry[]; past: number; quiet: boolean }) => {
    const at = events[past - 1]?.at;
    const first = at === undefined ? 0 : countUpTo(events, at - 1, (entry) => entry.at);
    const weight = ({ kind, status }: TimelineEvent): number =>
      status !== undefined && timeline.statuses[status].state === 'disabled'
        ? BY_IMPORTANCE.length
        : BY_IMPORTANCE.indexOf(kind);
    const [main, ...others] = events
      .slice(first, Math.min(past, first + MOST_WEIGHED))
      .map(({ index }) => timeline.events[index])
      .sort((a, b) => weight(a) - weight(b));
    // Only one cause is given: the main event's, or if it has none, that of a wait or of the next event.
    const also = others.slice(0, main?.cause ? 1 : 2);
    const explained = main?.cause ? main : (also.find(({ kind }) => kind === 'wait') ?? also[0]);
    const more = past - first - 1 - also.length;
    const rest = [
      main?.cause,
      ...also.flatMap((event) => [`${event.text}.`, event === explained && event.cause]),
      more > 9 && `${more} more things happen at this moment.`,
    ]
      .filter(Boolean)
      .join(' ');
    return (
      <p class="narration" aria-live={quiet ? 'off' : 'polite'} aria-atomic="true">
        {main ? (
          <>
            <strong>
              {formatMoment(main.at)}: {printable(main.text)}.
            </strong>{' '}
            {printable(rest)}
          </>
        ) : (
          <>
            <strong>Nothing has happened yet.</strong> Play the run, or step from one change to the next.
          </>
        )}
      </p>
    );
  },
);
