export class DisjointSets {
  private readonly parent: Int32Array;

  /** That many sets of one, or a copy. */
  constructor(from: number | DisjointSets) {
    this.parent = typeof from === 'number' ? new Int32Array(from).fill(-1) : from.parent.slice();
  }

  find(item: number): number {
    const { parent } = this;
    let root = item;
    while (parent[root] >= 0) root = parent[root];
    while (parent[item] >= 0) {
      const next = parent[item];
      parent[item] = root;
      item = next;
    }
    return root;
  }

  /** Returns false if they were joined already. */
  join(a: number, b: number): boolean {
    const { parent } = this;
    const x = this.find(a);
    const y = this.find(b);
    if (x === y) return false;
    // A root holds minus the size of its set.
    const large = parent[x] <= parent[y] ? x : y;
    const small = x + y - large;
    parent[large] += parent[small];
    parent[small] = large;
    return true;
  }
}
