import { GAS_TUBE, type Point } from "@gripboard/contract";
import { exerciseText } from "../texts/exercise-text.ts";
import { AMMONIA, leakAt, TRUE_RELEASE } from "./leak.ts";
import type { Staff } from "./staff.ts";

/* What the simulated adviser does. They underrate the leak, and leave it to the user to accept the fit. */

const GUESSED_KG_PER_S = 0.5;

export const placeTemplate = ({ call, params, scene }: Staff) =>
  call("setTemplate", { params, body: { location: leakAt(scene) } });

export async function askToMeasure({ call, params, teamNamed }: Staff, points: Record<string, Point>): Promise<void> {
  const task = {
    asked: [GAS_TUBE, "explosion"],
    unNumber: AMMONIA.unNumber,
    instruction: exerciseText("measurement.instruction"),
  };
  for (const [callSign, location] of Object.entries(points)) {
    const teamId = (await teamNamed(callSign))?.id;
    if (teamId) await call("setMeasurementTask", { params, body: { ...task, teamId, location } });
  }
}

/** By the latest weather. */
export async function guessPlume({ call, params, scene, read }: Staff, releasedAt?: string): Promise<void> {
  const { windFromDeg, windMPerS } = (await read()).weatherHistory.at(-1) ?? {};
  const release = {
    ...TRUE_RELEASE,
    releaseKgPerS: GUESSED_KG_PER_S,
    windFromDeg: windFromDeg ?? 0,
    windMPerS: windMPerS ?? 0,
  };
  await call("modelPlume", {
    params,
    body: { ...release, location: leakAt(scene), unNumber: AMMONIA.unNumber, releasedAt },
  });
}

export async function acknowledgeAlarms({ call, read }: Staff): Promise<void> {
  for (const { id, alarms } of (await read()).measurements)
    if (alarms.length > 0) await call("acknowledgeMeasurement", { params: { id } });
}

export async function warnPublic({ call, params, read }: Staff): Promise<void> {
  const geometry = (await read()).areas.threatened;
  // An alert holds its own Dutch text, so these four are not exercise texts.
  const texts = {
    headline: "Ammonia leak: go indoors",
    instruction: "This is an exercise. Close doors and windows, and switch off the ventilation.",
    headlineNl: "Ammoniaklek: ga naar binnen",
    instructionNl: "Dit is een oefening. Sluit deuren en ramen en zet de ventilatie uit.",
  };
  if (geometry) await call("sendAlert", { params, body: { ...texts, geometry, areaName: exerciseText("alert.area") } });
}
