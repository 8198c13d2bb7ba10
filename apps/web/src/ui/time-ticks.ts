import { DAY_MS, MINUTE_MS } from "@gripboard/temporal";

const STEPS_MS = [1, 2, 5, 10, 15, 30, 60, 120, 180, 360, 720].map((minutes) => minutes * MINUTE_MS);

/** Round times for an axis that has room for `most` labels. They are whole minutes, so no two labels are the same. */
export function timeTicks(fromMs: number, toMs: number, most: number): Date[] {
  const leastMs = (toMs - fromMs) / Math.max(1, most);
  const stepMs = STEPS_MS.find((each) => each >= leastMs) ?? Math.ceil(leastMs / DAY_MS) * DAY_MS;
  const first = Math.ceil(fromMs / stepMs);
  return Array.from(
    { length: Math.floor(toMs / stepMs) - first + 1 },
    (_, index) => new Date((first + index) * stepMs),
  );
}
