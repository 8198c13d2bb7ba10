import { type Observed, stepAt, withoutSuperseded } from "./samples.ts";

/** A null value withdraws what was reported for that instant. */
type CountSample = Observed & { value: number | null };

type Reported<Sample> = Sample & { value: number };

export const effectiveCounts = <Sample extends CountSample>(samples: Iterable<Sample>): Reported<Sample>[] =>
  withoutSuperseded(samples).filter((sample): sample is Reported<Sample> => sample.value !== null);

/**
 * Interpolates a count at an instant, and gives the last report before it. Until the first report the count is unknown,
 * which is not the same as zero.
 */
export function countAt<Sample extends CountSample>(
  samples: Iterable<Sample>,
  atMs: number,
): { value: number; estimated: boolean; report: Sample } | undefined {
  const reports = effectiveCounts(samples);
  const report = stepAt(reports, atMs);
  if (!report) return undefined;

  const next = reports[reports.indexOf(report) + 1];
  const fromMs = Date.parse(report.observedAt);
  if (!next || atMs === fromMs) return { value: report.value, estimated: false, report };
  const fraction = (atMs - fromMs) / (Date.parse(next.observedAt) - fromMs);
  return { value: report.value + (next.value - report.value) * fraction, estimated: true, report };
}
