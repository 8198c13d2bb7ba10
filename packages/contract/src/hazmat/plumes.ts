import { withoutSuperseded } from "@gripboard/temporal";
import { z } from "zod";
import { sample } from "../dispatch/parts.ts";
import { defineEntity, type Fields, PUBLIC_TEXT } from "../platform/entity.ts";
import { outline, point } from "../platform/geometry.ts";
import { id, instant } from "../platform/values.ts";
import { substance } from "./substances.ts";

export const stability = z.enum(["A", "B", "C", "D", "E", "F"]);
export type Stability = z.infer<typeof stability>;

export const terrain = z.enum(["rural", "urban"]);

const release = z.object({
  location: point,
  releaseKgPerS: z.number(),
  releaseHeightM: z.number(),
  windFromDeg: z.number(),
  windMPerS: z.number(),
  stability,
  terrain,
});
export type Release = z.infer<typeof release>;

const contour = z.object({
  level: z.int(),
  ppm: z.number().nullable(),
  reachM: z.number().nullable(),
  geometry: outline,
});
export type Contour = z.infer<typeof contour>;

export const plume = sample
  .extend({
    label: z.string().describe("Plumes of an incident that share a label are versions of one plume"),
    basis: z.enum(["model", "fit", "hand", "ended"]),
    substance: substance.nullable().describe("The substance as it was when the plume was calculated"),
    release: release.nullable(),
    releasedAt: instant.describe("When the gas began to escape"),
    contours: z.array(contour).describe("The contours of the steady-state plume, the widest first"),
    shiftOutline: outline.nullable().describe("Where a shift of the wind could take the widest contour"),
    predictedFor: instant,
    prediction: outline
      .nullable()
      .describe("The part of the widest contour that the gas can have reached by `predictedFor`"),
    caveats: z.array(z.enum(["calm", "no-thresholds", "below-thresholds", "cut-off", "very-near", "dense-gas"])),
  })
  .meta({ id: "Plume" });
export type Plume = z.infer<typeof plume>;

const substanceWithoutLabels = z.looseObject({
  labelEn: z.string(),
  labelNl: z.string(),
  labels: z.undefined().optional(),
});

/** Entries of format 1 name the substance in English and Dutch, and have no `labels`. */
function addSubstanceLabels(fields: Fields): Fields {
  const { data: old } = substanceWithoutLabels.safeParse(fields.substance);
  return old ? { ...fields, substance: { ...old, labels: { en: old.labelEn, nl: old.labelNl } } } : fields;
}

export const plumeEntity = defineEntity(plume, {
  events: ["made", "moved"],
  picture: { list: "plumeHistory", withIncident: true },
  series: ["label"],
  desks: "all",
  phones: "all",
  partners: { part: "map" },
  fields: { author: PUBLIC_TEXT, label: PUBLIC_TEXT, substance: PUBLIC_TEXT },
  upgrade: addSubstanceLabels,
  onMerge: "custom",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

/** The newest version of each plume that hasn't ended. */
export function currentPlumes(versions: Iterable<Plume>): Plume[] {
  const all = [...versions];
  const keyOf = ({ incidentId, label }: Plume) => `${incidentId} ${label}`;
  return [...new Set(all.map(keyOf))]
    .flatMap((key) => withoutSuperseded(all.filter((each) => keyOf(each) === key)).slice(-1))
    .filter(({ basis }) => basis !== "ended");
}

export const fit = z.object({
  doubt: z
    .enum(["too-few", "too-few-above-zero", "poor-fit", "open-direction", "open-rate"])
    .nullable()
    .describe("Why the fit is uncertain"),
  best: z
    .object({
      windFromDeg: z.number(),
      windSpreadDeg: z.number(),
      releaseKgPerS: z.number(),
      leastKgPerS: z.number(),
      mostKgPerS: z.number(),
      scatterFactor: z.number().describe("By what factor a reading typically differs from the fit"),
    })
    .nullable(),
  readings: z.array(
    z.object({ measurementId: id, measuredPpm: z.number(), modelledPpm: z.number(), fittedPpm: z.number() }),
  ),
});
export type Fit = z.infer<typeof fit>;
