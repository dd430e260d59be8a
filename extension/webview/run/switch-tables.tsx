// A switch's MAC table and its `show spanning-tree`, at the playhead.
import type { VNode } from 'preact';
import { useEffect, useMemo, useState } from 'preact/hooks';
import { groupBy } from '../../../language/base/collections.js';
import { printable } from '../../../language/base/plain-text.js';
import type { Time } from '../../../language/network/time.js';
import { hasVlan } from '../../../language/network/vlans.js';
import { formatMoment } from '../../../language/report/timeline/axis.js';
import type { Timeline } from '../../../language/report/timeline/model.js';
import { changesUpTo } from '../../../language/report/timeline/track.js';
import type { TreeView } from '../../../language/report/timeline/view.js';
import { ColumnHeads } from '../controls.js';
import { send } from '../host.js';
import type { HostMessage } from '../messages.js';

const MOST_ENTRIES = 200;
/** The host is asked once the playhead has rested this long, in milliseconds. */
const REST = 120;

interface TablesProps {
  timeline: Timeline;
  view: TreeView;
  sw: number;
  at: Time;
}

export function MacTable({ timeline: { macTables, macs, graph }, view, sw, at }: TablesProps): VNode | null {
  const histories = useMemo(() => {
    const own = macTables?.changes.filter((change) => change.switch === sw && hasVlan(view.vlans, change.vlan)) ?? [];
    return [...groupBy(own, ({ vlan, station }) => `${vlan} ${station}`).values()];
  }, [macTables, view, sw]);
  if (!histories.length) return null;
  const entries = histories
    .flatMap((history) => {
      const past = history.filter((change) => change.at <= at);
      const now = past.at(-1);
      const former = past.findLast(({ port }) => port && port !== now!.port)?.port;
      return now ? { ...now, former } : [];
    })
    .map((entry) => ({ ...entry, moved: Boolean(entry.port && entry.former) }))
    .sort((a, b) => Number(b.moved) - Number(a.moved) || Number(!a.port) - Number(!b.port));
  return (
    <div class="entries" tabindex={0}>
      <table class="mac-table">
        <caption>
          MAC table{!macTables!.allHosts && ', of the stations that ping'}
          {entries.length > MOST_ENTRIES && ` (${MOST_ENTRIES} of ${entries.length})`}
        </caption>
        <ColumnHeads titles={['VLAN', 'Address', 'Station', 'Port']} />
        <tbody>
          {entries.slice(0, MOST_ENTRIES).map(({ at: since, vlan, station, port, former, moved }) => (
            <tr class={moved ? 'marked' : port ? undefined : 'hint'}>
              <td>{vlan}</td>
              <td>{macs[station]}</td>
              <td>{graph.nodes[station].name}</td>
              <td>
                {printable(port ?? `none since ${formatMoment(since)}`)}
                {moved && printable(`, moved from ${former} at ${formatMoment(since)}`)}
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** With `asks`, the host runs the command; else an offline page may have its output. */
export function Console({ timeline, view, sw, at, asks }: TablesProps & { asks: boolean }): VNode | null {
  const { consoles, views } = timeline;
  const key = `${sw} ${view.id} ${at}`;
  const [answer, setAnswer] = useState<{ key: string; text: string }>();
  useEffect(() => {
    if (!asks) return undefined;
    const listen = ({ data }: MessageEvent<HostMessage | null>): void => {
      if (data?.kind === 'console' && data.key === key) setAnswer(data);
    };
    const { filter, vlan } = view;
    const timer = setTimeout(() => send({ kind: 'console', key, at, sw, view: { filter, vlan } }), REST);
    addEventListener('message', listen);
    return () => {
      clearTimeout(timer);
      removeEventListener('message', listen);
    };
  }, [key, timeline]);
  const kept = consoles?.shown[changesUpTo(consoles.at, at)][views.findIndex(({ id }) => id === view.id)][sw];
  const text = kept === undefined ? answer?.text : consoles!.texts[kept];
  if (text === undefined) return null;
  return (
    <pre class={asks && answer?.key !== key ? 'console outdated' : 'console'} tabindex={0}>
      {text}
    </pre>
  );
}
