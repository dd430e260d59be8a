// Networks of any size, as text.

/** Two cores, distribution pairs on both cores, and up to 20 dual-homed access switches under each pair. */
export function campus(size: number, protocol = 'stp') {
  const blocks = Array.from({ length: Math.ceil((size - 2) / 22) }, (_, index) => [
    `Dist${index + 1}a`,
    `Dist${index + 1}b`,
  ]);
  const trunk = (a: string, b: string) => `link ${a} -- ${b} { speed 10G }`;
  const core = ['switch Core1 { priority 4096 }', 'switch Core2 { priority 8192 }', trunk('Core1', 'Core2')];
  const distribution = blocks.flatMap(([a, b]) => [
    `switch ${a}, ${b} { priority 16384 }`,
    trunk(a, b),
    ...[a, b].flatMap((dist) => [trunk('Core1', dist), trunk('Core2', dist)]),
  ]);
  const access = Array.from({ length: size - 2 - 2 * blocks.length }, (_, index) => [
    `switch Access${index + 1}`,
    ...blocks[index % blocks.length].map((dist) => `link Access${index + 1} -- ${dist}`),
  ]);
  return file(protocol, [...core, ...distribution, ...access.flat()]);
}

export function ring(size: number, protocol = 'stp') {
  return numbered(size, protocol, (index) => [(index + 1) % size]);
}

/** Each switch is joined to the next, and to two more that are scattered over the network. */
export function mesh(size: number, protocol = 'stp') {
  return numbered(size, protocol, (index) =>
    [index + 1, index * 7 + 3, index * 31 + 11].map((peer) => peer % size).filter((peer) => peer !== index),
  );
}

function numbered(size: number, protocol: string, peersOf: (index: number) => number[]) {
  const lines = Array.from({ length: size }, (_, index) => [
    `switch S${index}${index ? '' : ' { priority 4096 }'}`,
    ...peersOf(index).map((peer) => `link S${index} -- S${peer}`),
  ]);
  return file(protocol, lines.flat());
}

function file(protocol: string, lines: string[]) {
  return [`network { protocol ${protocol} }`, ...lines, ''].join('\n');
}
