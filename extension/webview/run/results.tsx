// What the run comes to: its expectations, and the same failure under other mechanisms.
import { useEffect, useRef } from 'preact/hooks';
import { Bars, barsHeight, describeResult } from '../../../language/report/timeline/drawing/bars.js';
import { THEMED } from '../../../language/report/timeline/drawing/palette.js';
import { pure } from '../../../language/report/timeline/drawing/pure.js';
import { FONT } from '../../../language/report/timeline/layout/text.js';
import { printable } from '../../../language/base/plain-text.js';
import type { Timeline } from '../../../language/report/timeline/model.js';
import type { Comparison } from '../../../language/analysis/runs/compare.js';
import { Icon } from '../controls.js';
import { reducesMotion, usePersisted, useSize } from '../hooks.js';
import { send } from '../host.js';

/** After a redraw, the comparison is asked for again once typing has paused this long, in milliseconds. */
const PAUSE = 400;
const MOST_EXPECTATIONS = 200;

export const Expectations = pure(({ expectations }: Pick<Timeline, 'expectations'>) => (
  <section class="expectations" aria-labelledby="expectations-title">
    <header>
      <h2 id="expectations-title">Expectations</h2>
      <span class="hint">
        {expectations.filter(({ passed }) => passed).length} of {expectations.length} met
      </span>
    </header>
    <ul>
      {expectations
        .toSorted((a, b) => Number(a.passed) - Number(b.passed))
        .slice(0, MOST_EXPECTATIONS)
        .map(({ text, passed, actual, place }) => (
          <li class={passed ? 'passed' : 'failed'}>
            <button onClick={() => send({ kind: 'reveal', place })}>
              <Icon name={passed ? 'passed' : 'close'} />
              <span class="unseen">{passed ? 'Met: ' : 'Not met: '}</span>
              <code>{printable(text)}</code>
              <span class="cause"> {printable(actual)}</span>
            </button>
          </li>
        ))}
    </ul>
  </section>
));

/** `failed`: the host has reported a problem, so no answer is on its way. */
export const Compare = pure(
  ({ timeline, rows, failed }: { timeline: Timeline; rows?: Comparison[]; failed: boolean }) => {
    const [frame, { width }] = useSize<HTMLElement>();
    const [wanted, setWanted] = usePersisted('compare', false);
    const last = useRef(rows);
    const shown = (last.current = rows ?? last.current);
    useEffect(() => {
      if (!wanted || rows) return undefined;
      const timer = setTimeout(() => send({ kind: 'compare' }), PAUSE);
      return () => clearTimeout(timer);
    }, [timeline]);
    // It may have been asked for from outside the page, and lie below the fold.
    const [seen, setSeen] = usePersisted('compare seen', rows !== undefined);
    useEffect(() => {
      if (!rows || seen) return;
      setSeen(true);
      frame.current!.scrollIntoView({ block: 'nearest', behavior: reducesMotion() ? 'auto' : 'smooth' });
    }, [rows]);
    const ask = (): void => {
      setWanted(true);
      send({ kind: 'compare' });
    };
    const waiting = wanted && !rows && !failed;
    return (
      <section class="compare" ref={frame} aria-labelledby="compare-title" aria-busy={waiting}>
        <header>
          <h2 id="compare-title">Outage with each mechanism</h2>
          {waiting ? <span class="hint">Simulating…</span> : !rows && <button onClick={ask}>Compare</button>}
        </header>
        {shown ? (
          <svg
            class={rows ? undefined : 'outdated'}
            width={width}
            height={barsHeight(shown, width)}
            font-family={FONT}
            role="img"
            aria-label={shown.map((row) => `${row.label}: ${describeResult(row)}.`).join(' ')}
          >
            <Bars palette={THEMED} rows={shown} width={width} />
          </svg>
        ) : (
          <p class="hint">The same failure with plain 802.1D, UplinkFast, BackboneFast, both, and RSTP.</p>
        )}
      </section>
    );
  },
);
