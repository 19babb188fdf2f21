const median = (values) => values.toSorted((a, b) => a - b)[Math.floor(values.length / 2)];

/** Runs the contenders in turn, round after round, so that a busy moment hits all alike. Gives each one's median. */
export async function interleave(rounds, ...contenders) {
  const samples = contenders.map(() => []);
  // The first round warms caches up and is not counted.
  for (let round = 0; round <= rounds; round += 1) {
    for (const turn of contenders.keys()) {
      const index = (turn + round) % contenders.length;
      const began = performance.now();
      const own = await contenders[index](round);
      if (round) samples[index].push(typeof own === 'number' ? own : performance.now() - began);
    }
  }
  return samples.map(median);
}

const figure = (value) => value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0);

/** One row of the report, as Markdown. */
export function report(what, ours, theirs, target, unit = 'ms') {
  const ratio = ours / theirs;
  const goal = target === undefined ? '' : `${figure(target)}${ratio <= target ? '' : ', missed'}`;
  console.log(
    `| ${what} | ${figure(ours)} ${unit} | ${figure(theirs)} ${unit} | ${figure(ratio)} | ${goal} |`,
  );
}

export const heading = (title) =>
  console.log(
    `\n### ${title}\n\n| What | Plugin | Baseline | Ratio | Target |\n| --- | ---: | ---: | ---: | --- |`,
  );
