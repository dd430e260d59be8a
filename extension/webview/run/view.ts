// Which tree the page shows.
import { useLayoutEffect, useMemo } from 'preact/hooks';
import type { TreePrefix } from '../../../language/network/scenario.js';
import { intersectVlans } from '../../../language/network/vlans.js';
import type { Timeline, ViewEntry } from '../../../language/report/timeline/model.js';
import { openView, type TreeView } from '../../../language/report/timeline/view.js';
import { useHandler, usePersisted } from '../hooks.js';
import { send } from '../host.js';

/** The choice is kept as a filter, since an edit can regroup the VLANs into other trees. */
export function useView(timeline: Timeline, picked: TreePrefix | undefined): [TreeView, (entry: ViewEntry) => void] {
  const { views, firstView } = timeline;
  const [filter, setFilter] = usePersisted<TreePrefix>('tree', () => views[firstView].filter);
  const viewFor = ({ vlans, instance }: TreePrefix): ViewEntry | undefined =>
    views.find(({ filter: own }) =>
      vlans ? intersectVlans(own.vlans ?? [], vlans).length : instance !== undefined && own.instance === instance,
    );
  useLayoutEffect(() => {
    if (picked && viewFor(picked)) setFilter(picked);
  }, [picked]);
  const choose = useHandler(({ id, filter }: ViewEntry) => {
    setFilter(filter);
    send({ kind: 'pick-tree', id, filter });
  });
  const entry = useMemo(() => viewFor(filter), [timeline, filter]);
  return [useMemo(() => openView(timeline, entry), [timeline, entry]), choose];
}
