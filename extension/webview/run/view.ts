// Which tree the page shows.
import { useLayoutEffect } from 'preact/hooks';
import type { TreePrefix } from '../../../language/network/scenario.js';
import { intersectVlans } from '../../../language/network/vlans.js';
import type { Timeline, TreeView } from '../../../language/report/timeline/model.js';
import { useHandler, usePersisted } from '../hooks.js';
import { send } from '../host.js';

/** The choice is kept as a filter, since an edit can regroup the VLANs into other trees. */
export function useView(
  { views, firstView }: Timeline,
  picked: TreePrefix | undefined,
): [TreeView, (view: TreeView) => void] {
  const [filter, setFilter] = usePersisted<TreePrefix>('tree', () => views[firstView].filter);
  const viewFor = ({ vlans, instance }: TreePrefix): TreeView | undefined =>
    views.find(({ filter: own }) =>
      vlans ? intersectVlans(own.vlans ?? [], vlans).length : instance !== undefined && own.instance === instance,
    );
  useLayoutEffect(() => {
    if (picked && viewFor(picked)) setFilter(picked);
  }, [picked]);
  const choose = useHandler(({ id, filter }: TreeView) => {
    setFilter(filter);
    send({ kind: 'pick-tree', id, filter });
  });
  return [viewFor(filter) ?? views[firstView], choose];
}
