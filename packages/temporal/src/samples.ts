/** Ids rise in the order of recording. */
export type Observed = { id: number; observedAt: string };

const inOrder = (a: Observed, b: Observed) => Date.parse(a.observedAt) - Date.parse(b.observedAt) || a.id - b.id;

/** In order of time. Of several samples for one instant the last recorded stands, unless it withdraws them all. */
export function withoutSuperseded<Sample extends Observed>(
  samples: Iterable<Sample>,
  withdraws: (sample: Sample) => boolean = () => false,
): Sample[] {
  const byInstant = new Map([...samples].sort(inOrder).map((sample) => [Date.parse(sample.observedAt), sample]));
  return [...byInstant.values()].filter((sample) => !withdraws(sample));
}

/** Of samples in order of time, the one that holds at an instant. */
export const stepAt = <Sample extends Observed>(samples: Sample[], atMs: number): Sample | undefined =>
  samples.findLast(({ observedAt }) => Date.parse(observedAt) <= atMs);
