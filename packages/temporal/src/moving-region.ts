import { type Observed, stepAt, withoutSuperseded } from "./samples.ts";

/** A version without a geometry ends the region. A `withdrawn` version cancels the version of the same instant. */
type RegionSample = Observed & { geometry: object | null; withdrawn: boolean };

export const effectiveVersions = <Sample extends RegionSample>(samples: Iterable<Sample>): Sample[] =>
  withoutSuperseded(samples, ({ withdrawn }) => withdrawn);

/** The version of a region that applies at an instant. Shapes are never interpolated. */
export function regionAt<Sample extends RegionSample>(samples: Iterable<Sample>, atMs: number): Sample | undefined {
  const version = stepAt(effectiveVersions(samples), atMs);
  return version?.geometry ? version : undefined;
}
