/** Bare numbers, least first. What they stand for is kept elsewhere, so there are no ties to reorder. */
export class MinHeap {
  private readonly items: number[] = [];

  peek(): number {
    return this.items.length ? this.items[0] : Infinity;
  }

  push(item: number): void {
    const { items } = this;
    let at = items.length;
    for (let parent = (at - 1) >> 1; at > 0 && items[parent] > item; parent = (at - 1) >> 1) {
      items[at] = items[parent];
      at = parent;
    }
    items[at] = item;
  }

  pop(): number {
    const { items } = this;
    const first = items[0];
    const last = items.pop()!;
    if (!items.length) return first;
    let at = 0;
    for (let child = 1; child < items.length; child = 2 * at + 1) {
      if (child + 1 < items.length && items[child + 1] < items[child]) child++;
      if (items[child] >= last) break;
      items[at] = items[child];
      at = child;
    }
    items[at] = last;
    return first;
  }
}
