import { z } from "zod";
import { errorText } from "./messages/field-errors.ts";

const MAX_ID = 2 ** 31 - 1;

export const id = z.int().min(1).max(MAX_ID);
export type Id = z.infer<typeof id>;

/** PostgreSQL can store neither NUL nor half of a surrogate pair. */
const UNSTORABLE = /[\0\p{Surrogate}]/u;

export const storable = (maxLength: number) =>
  z
    .string()
    .max(maxLength)
    .refine((value) => !UNSTORABLE.test(value), errorText("unstorable-text"));

export const text = (maxLength: number) => storable(maxLength).trim();
export const name = text(200).min(1);
export const paragraph = text(10_000);
export const unNumber = z.string().regex(/^\d{4}$/, errorText("expected-un-number"));
export const code = text(64).min(1);

const EARLIEST_MS = Date.UTC(1970, 0);
const LATEST_MS = Date.UTC(2200, 0);
const IN_UTC_WITH_MS = /\.\d{3}Z$/;

/** Any RFC 3339 instant, turned into UTC with milliseconds, so that instants compare as strings. */
export const instant = z.iso
  .datetime({ offset: true, abort: true, error: errorText("expected-instant") })
  .refine((value) => Date.parse(value) >= EARLIEST_MS && Date.parse(value) < LATEST_MS, {
    error: errorText("year-out-of-range"),
    abort: true,
  })
  .overwrite((value) => (IN_UTC_WITH_MS.test(value) ? value : new Date(value).toISOString()));
export type Instant = z.infer<typeof instant>;

export const instantAt = (ms: number): Instant => new Date(ms).toISOString();

export function isTimeZone(name: string): boolean {
  try {
    return Boolean(new Intl.DateTimeFormat("en", { timeZone: name }));
  } catch {
    return false;
  }
}

export const intInQuery = (min: number, max: number) => z.coerce.number<number | string>().int().min(min).max(max);

export const idInPath = z.object({ id: intInQuery(1, MAX_ID) });

export const inRegion = z.object({ region: intInQuery(1, MAX_ID).optional().describe("Only what is in this region") });

export const paging = z.object({
  limit: intInQuery(1, 1000).default(100),
  after: intInQuery(0, Number.MAX_SAFE_INTEGER).optional().describe("The `next` value of the previous page"),
});
export type Paging = z.infer<typeof paging>;

export const listOf = <Item extends z.ZodType>(item: Item) =>
  z.object({ items: z.array(item), next: z.number().nullable() });
export type List<Item> = { items: Item[]; next: number | null };

export const wholeList = <Item>(items: Item[]): List<Item> => ({ items, next: null });

/** Lets a command be entered afterwards with its real time, for example after working on paper during an outage. */
export const backdating = z.strictObject({ observedAt: instant.optional().describe("When it happened, if not now") });

export const timeTravel = z.object({
  at: instant.optional().describe("Show the state as it was at this instant"),
  knownAt: instant
    .optional()
    .describe("Leave out what was recorded after this instant. It is also the default for `at`"),
});
export type TimeTravel = z.infer<typeof timeTravel>;

export const inOrder = ({ from, to }: { from?: string; to?: string }): boolean => !from || !to || from <= to;

export const ENDS_BEFORE_START = { path: ["to"], error: errorText("ends-before-start") };
