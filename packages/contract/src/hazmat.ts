import { withoutSuperseded } from "@gripboard/temporal";
import { z } from "zod";
import { part, sample } from "./command.ts";
import { id, instant, outline, point } from "./values.ts";

export const substance = z
  .object({
    unNumber: z.string(),
    labelEn: z.string(),
    labelNl: z.string(),
    geviCode: z.string().nullable(),
    ericCard: z.string().nullable(),
    molarMassG: z.number().nullable(),
    thresholdsPpm: z.array(z.number().nullable()).describe("For nuisance, serious harm and possible death"),
    thresholdSource: z.string().nullable().describe("Whose thresholds these are"),
    alarmPpm: z.number().nullable().describe("A gas tube that reads over this raises the alarm"),
  })
  .meta({ id: "Substance" });
export type Substance = z.infer<typeof substance>;

export const template = sample
  .extend({
    location: point,
    sectorCount: z.int(),
    ringsM: z.array(z.number()),
    marked: z.array(z.int()).describe("Sectors count clockwise from 1, at north"),
  })
  .describe("One state of the sector template")
  .meta({ id: "SectorTemplate" });
export type Template = z.infer<typeof template>;

/** The quantity that is the concentration of the task's own substance. */
export const GAS_TUBE = "gas-tube";

export const measurement = part
  .extend({
    teamId: id,
    callSign: z.string(),
    location: point,
    asked: z.array(z.string()).describe("From `quantities`"),
    unNumber: z.string().nullable().describe("What the gas tube is for"),
    instruction: z.string().nullable().describe("Such as the gear to wear"),
    author: z.string().nullable(),
    setAt: instant,
    cancelledAt: instant.nullable(),
    completedAt: instant.nullable(),
    measuredLocation: point.nullable(),
    results: z.record(z.string(), z.number()),
    omissions: z.record(z.string(), z.string()).describe("For what wasn't measured, why not"),
    tubeCode: z.string().nullable(),
    pumpStrokes: z.int().nullable(),
    observations: z.string().nullable().optional(),
    level: z.int().nullable().describe("The highest threshold of the substance that was reached, or 0"),
    alarms: z.array(z.string()).describe("The quantities that read over their alarm level"),
    acknowledgedAt: instant.nullable(),
    discarded: z.boolean().describe("The adviser takes its results to be wrong"),
  })
  .meta({ id: "Measurement" });
export type Measurement = z.infer<typeof measurement>;

export const isOpenTask = ({ completedAt, cancelledAt }: Measurement): boolean => !completedAt && !cancelledAt;

const CARBON_MONOXIDE = "1016";

/** What a measurement says of a substance's concentration, if anything. */
export const ppmOf = (
  { results, unNumber }: Pick<Measurement, "results" | "unNumber">,
  of: string,
): number | undefined =>
  (unNumber === of ? results[GAS_TUBE] : undefined) ??
  (of === CARBON_MONOXIDE ? results["carbon-monoxide"] : undefined);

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
    label: z.string().describe("The versions of one label are one moving region"),
    basis: z.enum(["model", "fit", "hand", "ended"]),
    substance: substance.nullable().describe("As it was then"),
    release: release.nullable(),
    releasedAt: instant.describe("When the gas began to escape"),
    contours: z.array(contour).describe("Of the steady plume, the widest first"),
    shiftOutline: outline.nullable().describe("Where a shift of the wind could take the widest contour"),
    predictedFor: instant,
    prediction: outline.nullable().describe("The widest contour, as far as the wind can have carried the gas by then"),
    caveats: z.array(z.enum(["calm", "no-thresholds", "below-thresholds", "cut-off", "very-near", "dense-gas"])),
  })
  .meta({ id: "Plume" });
export type Plume = z.infer<typeof plume>;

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
    .describe("Why the readings don't settle it"),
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

export const alertResponse = z.enum(["Shelter", "Evacuate", "Avoid"]);

export const alert = sample
  .extend({
    type: z.enum(["Alert", "Update", "Cancel"]),
    firstId: id.nullable().describe("For an update or a cancellation: the alert that it all began with"),
    identifier: z.string(),
    sender: z.string(),
    response: alertResponse,
    headline: z.string(),
    instruction: z.string(),
    headlineNl: z.string().nullable(),
    instructionNl: z.string().nullable(),
    areaName: z.string(),
    geometry: outline,
    expiresAt: instant,
  })
  .describe("One message to the public")
  .meta({ id: "Alert" });
export type Alert = z.infer<typeof alert>;

/** The last message of each warning. */
export const lastMessages = (alerts: Alert[]): Alert[] => [
  ...new Map(alerts.toSorted((a, b) => a.id - b.id).map((each) => [each.firstId ?? each.id, each])).values(),
];

export const alertsInForce = (alerts: Alert[], atMs: number): Alert[] =>
  lastMessages(alerts).filter(({ type, expiresAt }) => type !== "Cancel" && Date.parse(expiresAt) > atMs);
