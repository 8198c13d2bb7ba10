import type { Instant } from "@gripboard/contract";

/** Milliseconds since 1970, as `Date.now` gives them. Injected so that tests can set the time. */
export type Clock = () => number;

/** Instants are all in UTC with milliseconds, so they order as strings. */
export const latest = (first: Instant, ...others: (Instant | null)[]): Instant =>
  others.reduce<Instant>((a, b) => (b !== null && b > a ? b : a), first);

export const earliest = (a: Instant, b: Instant): Instant => (latest(a, b) === a ? b : a);
