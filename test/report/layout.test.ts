import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { settle } from '../../language/analysis/runs/scenario.js';
import { cuts, grow, overlaps, square } from '../../language/report/timeline/layout/geometry.js';
import { layOut } from '../../language/report/timeline/layout/index.js';
import { shorten, textWidth } from '../../language/report/timeline/layout/text.js';
import { campus, networkOf, ODDITIES, OFFICE, range, ring, timelineOf, triangle } from '../webview/networks.js';

function graphOf(text) {
  const network = networkOf(text);
  return layOut(network, settle(network).state);
}

/** The names in each row, from the top and from the left. */
function rowsOf({ nodes }) {
  const levels = [...new Set(nodes.map(({ y }) => y))].sort((a, b) => a - b);
  return levels.map((y) =>
    nodes
      .filter((node) => node.y === y)
      .sort((a, b) => a.x - b.x)
      .map(({ name }) => name)
      .join(' '),
  );
}

const piecesOf = ({ points }) => points.slice(1).map((to, i) => [points[i], to]);
const pairsOf = (items) => items.flatMap((a, i) => items.slice(i + 1).map((b) => [a, b]));

function crossings({ strands }) {
  const side = (a, b, c) => Math.sign((b.x - a.x) * (c.y - a.y) - (b.y - a.y) * (c.x - a.x));
  const cross = ([a, b], [c, d]) => side(a, b, c) * side(a, b, d) < 0 && side(c, d, a) * side(c, d, b) < 0;
  return pairsOf(strands.map(piecesOf)).filter(([one, other]) => one.some((p) => other.some((q) => cross(p, q))))
    .length;
}

/** Everything that lies on something else, or outside the bounds. */
function collisions({ nodes, ends, strands, links, bounds }) {
  const boxes = [
    ...nodes.map((node) => [node.name, node]),
    // Badges are round, so their corners may touch.
    ...ends.flatMap((end) => (end.port ? [[`badge ${end.name}`, square(end.badge, end.badge.radius * 0.7)]] : [])),
    ...[...ends, ...strands].flatMap((it) => (it.label ? [[`label ${it.name ?? links[it.link].name}`, it.label]] : [])),
  ];
  return [
    ...pairsOf(boxes).flatMap(([[one, a], [other, b]]) => (overlaps(grow(a, -0.2), b) ? [`${one} on ${other}`] : [])),
    ...strands.flatMap((strand) =>
      nodes.flatMap((node) =>
        piecesOf(strand).some(([a, b]) => cuts(a, b, grow(node, -1)))
          ? [`${links[strand.link].name} through ${node.name}`]
          : [],
      ),
    ),
    ...boxes.flatMap(([name, { x, y, width, height }]) => {
      const inside =
        Math.abs(x - bounds.x) * 2 + width <= bounds.width && Math.abs(y - bounds.y) * 2 + height <= bounds.height;
      return inside ? [] : [`${name} outside`];
    }),
  ];
}

describe('rows', () => {
  test('the root is on top, wherever it is declared', () => {
    expect(rowsOf(graphOf(triangle()))).toEqual(['A', 'B C']);
    expect(rowsOf(graphOf('switch A, B switch C { priority 0 } link A--B link A--C link B--C'))).toEqual(['C', 'A B']);
  });

  test('an unplugged rogue with a better priority is not on top', () => {
    expect(rowsOf(graphOf(`${triangle()} switch Rogue { priority 0 } link Rogue -- C { down }`))).toEqual([
      'A',
      'B C',
      'Rogue',
    ]);
  });

  test('a campus has its tiers as rows, with linked pairs side by side', () => {
    expect(rowsOf(graphOf(OFFICE))).toEqual([
      'Core1 Core2',
      'DistA1 DistA2 DistB1 DistB2',
      'Floor1 Floor2 Floor3 Floor4 Floor5 Floor6',
      'PC Server',
    ]);
  });

  test('a core pair is found by its cabling alone', () => {
    expect(rowsOf(graphOf(campus(8).replace(/priority \d+/g, '')))).toEqual([
      'Core1 Core2',
      'Dist1a Dist1b',
      'Access1 Access2 Access3 Access4',
    ]);
  });

  test('a backup root stands beside the root', () => {
    expect(rowsOf(graphOf(triangle().replace('switch B, C', 'switch B { priority 8192 } switch C')))).toEqual([
      'A B',
      'C',
    ]);
  });

  test('200 switches are folded to fit a screen', () => {
    const { bounds } = graphOf(campus(200));
    expect(bounds.width / bounds.height).toBeLessThan(3.2);
  });
});

describe('crossings', () => {
  test.each([5, 6, 9, 24])('a ring of %i is round, with none', (count) => {
    const graph = graphOf(ring(count));
    expect(crossings(graph)).toBe(0);
    expect(rowsOf(graph)[0]).toBe('S0');
    expect(graph.bounds.width).toBeGreaterThan(graph.bounds.height);
  });

  test('a tree has none, in any order of declaration', () => {
    const parents = fc.array(fc.nat(), { minLength: 2, maxLength: 30 });
    const check = (picks) => {
      const links = picks.map((pick, i) => `link S${pick % (i + 1)} -- S${i + 1}`).reverse();
      expect(crossings(graphOf(`switch S0,${range(picks.length).map((n) => `S${n}`)} ${links.join(' ')}`))).toBe(0);
    };
    fc.assert(fc.property(parents, check), { seed: 7, numRuns: 60 });
  });

  test('parallel links and self-loops have none', () => {
    expect(
      crossings(
        graphOf('switch A, B, C link A--B link B--A link A--C link B--C link C--B link C--C link C--C link A--A'),
      ),
    ).toBe(0);
  });

  test('a campus has only those that dual homing forces', () => {
    // Two switches that are both linked to n in the row below force n(n - 1)/2.
    expect(crossings(graphOf(OFFICE))).toBe(6 + 3 + 3);
    // Here 8 of them are above the core and 10 below.
    expect(crossings(graphOf(campus(200)))).toBe((8 * 7 + 10 * 9) / 2);
  });
});

describe('nothing lies on anything else', () => {
  test.each([
    ['the triangle', triangle()],
    ['a campus with VLANs', OFFICE],
    ['a ring', ring(8)],
    ['a ring with hosts', `${ring(6)} host H1, H2, H3 link S2--H1 link S2--H2 link S5--H3 link S3--S4`],
    ['hubs, parallel links and a self-loop', ODDITIES],
    ['200 switches', campus(200)],
  ])('in %s', (_, text) => expect(collisions(timelineOf(text).graph)).toEqual([]));

  test('in random networks', () => {
    const cables = fc.array(fc.array(fc.nat(), { minLength: 2, maxLength: 3 }), { maxLength: 30, size: 'max' });
    const check = (count, picks, stem) => {
      const names = range(count).map((n) => `${stem}${n}`);
      const links = picks.map((ends, i) => {
        const on = ends.map((end) => names[end % count]);
        return on.length > 2 && i % 4 === 0 ? `segment Hub${i} ${on}` : `link L${i} ${on[0]} -- ${on[1]}`;
      });
      const text = `switch ${names} ${links.join('\n')} scenario "s" { fail ${names[0]} }`;
      expect(collisions(timelineOf(text).graph)).toEqual([]);
    };
    const stems = fc.constantFrom('S', 'building-7-second-floor-wiring-closet-');
    fc.assert(fc.property(fc.integer({ min: 1, max: 18 }), cables, stems, check), { seed: 11, numRuns: 80 });
  });
});

test('in a small network every port has its name', () => {
  for (const text of [triangle(), ring(8)])
    expect(timelineOf(text).graph.ends.filter(({ label }) => !label)).toEqual([]);
});

test('positions do not depend on the scenario', () => {
  const positions = (events) => timelineOf(triangle(events)).graph.nodes.map(({ x, y }) => [x, y]);
  expect(positions('fail A')).toEqual(positions('at 10s fail L1'));
  expect(positions('start cold')).toEqual(positions('at 10s fail L1'));
});

test('a long name keeps both its ends', () => {
  const short = shorten('building-7-second-floor-wiring-closet-12', 100, 14);
  expect(short).toMatch(/^build.*….*t-12$/);
  expect(textWidth(short, 14)).toBeLessThanOrEqual(100);
});
