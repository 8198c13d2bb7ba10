/** Ids rise in the order of recording. */
export type Observed = { id: number; observedAt: string };

const inOrder = (a: Observed, b: Observed) => Date.parse(a.observedAt) - Date.parse(b.observedAt) || a.id - b.id;

/**
 * Sorts samples by time. Of several samples for one instant only the last recorded is kept, and none if that one is a
 * withdrawal.
 */
export function withoutSuperseded<Sample extends Observed>(
  samples: Iterable<Sample>,
  withdraws: (sample: Sample) => boolean = () => false,
): Sample[] {
  const byInstant = new Map([...samples].sort(inOrder).map((sample) => [Date.parse(sample.observedAt), sample]));
  return [...byInstant.values()].filter((sample) => !withdraws(sample));
}

/** The last sample at or before an instant. The samples must be in order of time. */
export const stepAt = <Sample extends Observed>(samples: Sample[], atMs: number): Sample | undefined =>
  samples.findLast(({ observedAt }) => Date.parse(observedAt) <= atMs);
