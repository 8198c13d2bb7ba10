/** One row of the table of results. */
export type Figure = { work: string; measured: string; target: string; holds: boolean };

export const quantile = (values: number[], share: number): number =>
  values.toSorted((a, b) => a - b)[Math.min(values.length - 1, Math.floor(share * values.length))] ?? Number.NaN;

export async function timeOf(work: () => Promise<unknown>): Promise<number> {
  const startMs = performance.now();
  await work();
  return performance.now() - startMs;
}

/** Times the runs one after another. A fifth as many runs go first to warm up, and aren't counted. */
export async function timesOf(runs: number, work: (run: number) => Promise<unknown>): Promise<number[]> {
  const times: number[] = [];
  for (let run = 0; run < runs * 1.2; run++) times.push(await timeOf(() => work(run)));
  return times.slice(-runs);
}

export const medianOf = async (runs: number, work: (run: number) => Promise<unknown>) =>
  quantile(await timesOf(runs, work), 0.5);

export const round = (value: number): string => Number(value.toPrecision(3)).toLocaleString("en");
