import { type Observed, stepAt, withoutSuperseded } from "./samples.ts";

/** Without a geometry a version ends the region. One that is `withdrawn` takes back the version of its instant. */
type RegionSample = Observed & { geometry: object | null; withdrawn: boolean };

export const standingVersions = <Sample extends RegionSample>(samples: Iterable<Sample>): Sample[] =>
  withoutSuperseded(samples, ({ withdrawn }) => withdrawn);

/** The version of a region that holds at an instant. Shapes are never blended. */
export function regionAt<Sample extends RegionSample>(samples: Iterable<Sample>, atMs: number): Sample | undefined {
  const version = stepAt(standingVersions(samples), atMs);
  return version?.geometry ? version : undefined;
}
