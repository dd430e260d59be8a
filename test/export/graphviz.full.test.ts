import { spawnSync } from 'node:child_process';
import { describe, expect, test } from 'vitest';
import { exportNetwork } from '../../language/export/index.js';
import { networkOf } from '../support/topo.js';
import { HOSTILE, hostile } from './hostile.js';

describe('Graphviz', () => {
  const drawn = (network) => {
    const { status, stdout, stderr, error } = spawnSync('dot', ['-Tjson'], {
      input: exportNetwork(network, 'dot')[0].text,
      encoding: 'utf8',
    });
    expect({ status, error }, `Graphviz's dot must be installed. ${stderr}`).toEqual({ status: 0 });
    const { objects, edges } = JSON.parse(stdout);
    const textOf = (operations = []) => operations.flatMap(({ text }) => text?.trim() ?? []).join(' / ');
    return {
      nodes: objects.map((node) => textOf(node._ldraw_)),
      edges: edges.map((edge) => [textOf(edge._ldraw_), edge.style, edge.arrowhead]),
    };
  };

  test('marks the root and the blocked ports', () => {
    const { nodes, edges } = drawn(
      networkOf('switch A { priority 0 } switch B, C  link A -- B  link A -- C  link B -- C'),
    );
    expect(nodes).toEqual(['A / root', 'B', 'C']);
    expect(edges).toEqual([
      ['p1 / p1', undefined, 'none'],
      ['p2 / p1', undefined, 'none'],
      ['B:p2 / C:p2 / blocked', 'dashed', 'tee'],
    ]);
  });

  test('draws every name as it is written', () => {
    const { nodes } = drawn(hostile);
    expect(nodes).toHaveLength(HOSTILE.length + 2);
    expect(nodes.slice(2, 5)).toEqual(HOSTILE.slice(2, 5));
  });
});
