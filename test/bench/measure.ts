// CPU time, not wall time, so that a busy machine distorts the figures less. It includes V8's helper threads.
export function cpuMs(work: () => unknown) {
  const before = process.cpuUsage();
  work();
  const { user, system } = process.cpuUsage(before);
  return (user + system) / 1000;
}

export function median(values: number[]) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The median time of each piece of work, taken in turns so that they meet the same conditions, after a warm-up. */
export function inTurns(rounds: number, ...works: (() => unknown)[]) {
  const times = works.map((): number[] => []);
  for (let round = -Math.ceil(rounds / 3); round < rounds; round++) {
    works.forEach((work, index) => {
      const time = cpuMs(work);
      if (round >= 0) times[index].push(time);
    });
  }
  return times.map(median);
}

export function report(work: string, measured: string, baseline: string, ratio: number) {
  console.log(`| ${work} | ${measured} | ${baseline} | ${Number(ratio.toPrecision(3))} |`);
}

export const ms = (time: number) =>
  time >= 1000 ? `${(time / 1000).toFixed(1)} s` : `${Number(time.toPrecision(3))} ms`;
