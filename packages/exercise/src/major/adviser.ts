import { GAS_TUBE, type Point } from "@gripboard/contract";
import { exerciseText } from "../texts/exercise-text.ts";
import type { Coordinator } from "./coordinator.ts";
import { AMMONIA, leakAt, TRUE_RELEASE } from "./leak.ts";

/* The simulated hazmat adviser underestimates the leak, and leaves it to the user to accept the fit. */

const ESTIMATED_KG_PER_S = 0.5;

export const placeTemplate = ({ call, params, scene }: Coordinator) =>
  call("setTemplate", { params, body: { location: leakAt(scene) } });

export async function askToMeasure(
  { call, params, teamNamed }: Coordinator,
  points: Record<string, Point>,
): Promise<void> {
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

/** Models the plume from the latest weather report and the adviser's own estimate of the release rate. */
export async function estimatePlume(
  { call, params, scene, getIncident }: Coordinator,
  releasedAt?: string,
): Promise<void> {
  const { windFromDeg, windMPerS } = (await getIncident()).weatherHistory.at(-1) ?? {};
  const release = {
    ...TRUE_RELEASE,
    releaseKgPerS: ESTIMATED_KG_PER_S,
    windFromDeg: windFromDeg ?? 0,
    windMPerS: windMPerS ?? 0,
  };
  await call("modelPlume", {
    params,
    body: { ...release, location: leakAt(scene), unNumber: AMMONIA.unNumber, label: "NH3", releasedAt },
  });
}

export async function acknowledgeAlarms({ call, getIncident }: Coordinator): Promise<void> {
  for (const { id, alarms } of (await getIncident()).measurements)
    if (alarms.length > 0) await call("acknowledgeMeasurement", { params: { id } });
}

export async function warnPublic({ call, params, getIncident }: Coordinator): Promise<void> {
  const geometry = (await getIncident()).areas.threatened;
  // An alert holds its own Dutch text, so these four are not exercise texts.
  const texts = {
    headline: "Ammonia leak: go indoors",
    instruction: "This is an exercise. Close doors and windows, and switch off the ventilation.",
    headlineNl: "Ammoniaklek: ga naar binnen",
    instructionNl: "Dit is een oefening. Sluit deuren en ramen en zet de ventilatie uit.",
  };
  if (geometry) await call("sendAlert", { params, body: { ...texts, geometry, areaName: exerciseText("alert.area") } });
}
