import { countAt, regionAt } from "@gripboard/temporal";
import { z } from "zod";
import { outline } from "../platform/geometry.ts";
import { instant } from "../platform/values.ts";
import type { Area } from "./areas.ts";
import type { Count } from "./counts.ts";

const figure = z.object({
  value: z.number(),
  estimated: z.boolean().describe("Whether the value is interpolated between two reports"),
  observedAt: instant.describe("The time of the last report at or before the requested instant"),
  source: z.string().nullable().describe("The source that the report named, or else its author"),
});
export type Figure = z.infer<typeof figure>;

/** An incident's counts and areas at one instant. A kind of which nothing is known is left out. */
export const countsAndAreas = z.object({ counts: z.record(z.string(), figure), areas: z.record(z.string(), outline) });
export type CountsAndAreas = z.infer<typeof countsAndAreas>;

function byKind<Sample extends { kind: string }, Value>(
  samples: Sample[],
  read: (ofOneKind: Sample[]) => Value | null | undefined,
): Record<string, Value> {
  return Object.fromEntries(
    [...new Set(samples.map(({ kind }) => kind))].flatMap((kind) => {
      const value = read(samples.filter((sample) => sample.kind === kind));
      return value ? [[kind, value]] : [];
    }),
  );
}

export const countsAt = (samples: Count[], atMs: number): CountsAndAreas["counts"] =>
  byKind(samples, (ofOneKind) => {
    const found = countAt(ofOneKind, atMs);
    if (!found) return undefined;
    const { observedAt, source, author } = found.report;
    return { value: Number(found.value.toFixed(2)), estimated: found.estimated, observedAt, source: source ?? author };
  });

export const areasAt = (samples: Area[], atMs: number): CountsAndAreas["areas"] =>
  byKind(samples, (ofOneKind) => regionAt(ofOneKind, atMs)?.geometry);
