// The same failure under each mechanism: what its time goes on, why, its own run, and the edit that gives it.
import { useEffect, useRef } from 'preact/hooks';
import type { Comparison, VariantId } from '../../../language/analysis/runs/compare.js';
import { longerOutage } from '../../../language/analysis/wording/outages.js';
import { printable } from '../../../language/base/plain-text.js';
import { SECOND } from '../../../language/network/time.js';
import { Bar, BAR_HEIGHT, describeResult } from '../../../language/report/timeline/drawing/bars.js';
import { THEMED } from '../../../language/report/timeline/drawing/palette.js';
import { pure } from '../../../language/report/timeline/drawing/pure.js';
import { greatest } from '../../../language/report/timeline/layout/geometry.js';
import { FONT } from '../../../language/report/timeline/layout/text.js';
import type { Timeline } from '../../../language/report/timeline/model.js';
import { reducesMotion, usePersisted, useSize } from '../hooks.js';
import { send } from '../host.js';

/** After a redraw, the comparison is asked for again once typing has paused this long, in milliseconds. */
const PAUSE = 400;

export interface Compared {
  rows: Comparison[];
  offers?: VariantId[];
}

interface CompareProps {
  timeline: Timeline;
  compared?: Compared;
  /** The row whose run is shown. Missing where there is no host to open another. */
  open?: VariantId;
  /** The host has reported a problem, so no answer is on its way. */
  failed: boolean;
}

export const Compare = pure(({ timeline, compared, open, failed }: CompareProps) => {
  const [frame, { width }] = useSize<HTMLElement>();
  const [wanted, setWanted] = usePersisted('compare', false);
  const last = useRef(compared);
  const shown = (last.current = compared ?? last.current);
  useEffect(() => {
    if (!wanted || compared) return undefined;
    const timer = setTimeout(() => send({ kind: 'compare' }), PAUSE);
    return () => clearTimeout(timer);
  }, [timeline]);
  // It may have been asked for from outside the page, and lie below the fold.
  const [seen, setSeen] = usePersisted('compare seen', compared !== undefined);
  useEffect(() => {
    if (!compared || seen) return;
    setSeen(true);
    frame.current!.scrollIntoView({ block: 'start', behavior: reducesMotion() ? 'auto' : 'smooth' });
  }, [compared]);
  const ask = (): void => {
    setWanted(true);
    send({ kind: 'compare' });
  };
  const waiting = wanted && !compared && !failed;
  const longest = greatest(shown?.rows.map(longerOutage).filter(Number.isFinite) ?? []) || SECOND;
  const room = Math.max(0, width - 18);
  return (
    <section class="compare" ref={frame} aria-labelledby="compare-title" aria-busy={waiting}>
      <header>
        <h2 id="compare-title">Outage with each mechanism</h2>
        {waiting ? <span class="hint">Simulating…</span> : !compared && <button onClick={ask}>Compare</button>}
      </header>
      {shown ? (
        <ul class={compared ? undefined : 'outdated'}>
          {shown.rows.map((row) => {
            const Tag = open ? 'button' : 'div';
            return (
              <li class={row.id === open ? 'compare-row open' : 'compare-row'}>
                <Tag
                  class="run"
                  title={open && 'Show this run'}
                  onClick={() => send({ kind: 'open-variant', variant: row.id })}
                >
                  <span>
                    {row.label}: <strong>{describeResult(row)}</strong>
                  </span>
                  <svg width={room} height={BAR_HEIGHT} font-family={FONT} aria-hidden="true">
                    <Bar
                      palette={THEMED}
                      row={row}
                      width={Math.max(2, (room - 1) * Math.min(1, longerOutage(row) / longest))}
                    />
                  </svg>
                </Tag>
                <p class="cause">
                  {printable(row.why)}{' '}
                  {shown.offers?.includes(row.id) && (
                    <button
                      class="link"
                      aria-label={`Apply ${row.label}`}
                      disabled={!compared}
                      onClick={() => send({ kind: 'apply-variant', variant: row.id })}
                    >
                      Apply to the file
                    </button>
                  )}
                </p>
              </li>
            );
          })}
        </ul>
      ) : (
        <p class="hint">The same failure with plain 802.1D, UplinkFast, BackboneFast, both, and RSTP.</p>
      )}
    </section>
  );
});
