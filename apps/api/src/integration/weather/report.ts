import type { BodyOf, Weather, WindShift } from "@gripboard/contract";
import { instantAt, SCENE_OUTRANKS_MODEL_MS, weatherReadings } from "@gripboard/contract";
import { type Forecast, FormatError } from "@gripboard/formats";
import { eastwardDeg, HOUR_MS } from "@gripboard/temporal";

/** The wind shifts if it turns this far within this time. A wind that is weaker than this has no steady direction. */
const SHIFT = { degrees: 45, withinMs: 6 * HOUR_MS, minMPerS: 1 };

/** The model is reported again after this long, or sooner if its wind has changed this much. */
const AGAIN = { afterMs: HOUR_MS, degrees: 15, mPerS: 1.5 };

const READINGS = weatherReadings.keyof().options;

const degreesBetween = (a: number | null, b: number | null) => Math.abs(eastwardDeg(a ?? 0, b ?? 0));

/** The hour that has begun last. A forecast that has just been made may only have the next. */
export function currentHour({ hours }: Forecast, nowMs: number) {
  const hour = hours.findLast(({ atMs }) => atMs <= nowMs) ?? hours[0];
  if (!hour || Math.abs(hour.atMs - nowMs) > 2 * HOUR_MS) throw new FormatError("file-forecast-outdated");
  return hour;
}

function shiftIn({ hours }: Forecast, fromDeg: number | null, nowMs: number): WindShift | null {
  const turned = hours.find(
    ({ atMs, windFromDeg, windMPerS }) =>
      atMs > nowMs &&
      atMs <= nowMs + SHIFT.withinMs &&
      (windMPerS ?? 0) >= SHIFT.minMPerS &&
      degreesBetween(fromDeg, windFromDeg) >= SHIFT.degrees,
  );
  return turned
    ? { at: instantAt(turned.atMs), windFromDeg: turned.windFromDeg ?? 0, windMPerS: turned.windMPerS ?? 0 }
    : null;
}

/**
 * What to add to an incident's weather, if anything is new. It leaves out each reading that the scene has reported
 * lately, so that the newest report of a reading is always the one that holds.
 */
export function reportFor(forecast: Forecast, history: Weather[], nowMs: number): BodyOf<"reportWeather"> | undefined {
  const { atMs: _, ...readings } = currentHour(forecast, nowMs);
  const shift = shiftIn(forecast, readings.windFromDeg, nowMs);
  const ageOf = ({ observedAt }: Weather) => nowMs - Date.parse(observedAt);
  const fromScene = history.filter((each) => !each.isModel && ageOf(each) < SCENE_OUTRANKS_MODEL_MS);
  for (const name of READINGS) if (fromScene.some((each) => each[name] !== null)) readings[name] = null;

  const last = history.findLast(({ isModel }) => isModel);
  const isNew =
    !last ||
    ageOf(last) >= AGAIN.afterMs ||
    last.shift?.at !== shift?.at ||
    READINGS.some((name) => readings[name] !== null && last[name] === null) ||
    (readings.windFromDeg !== null && degreesBetween(last.windFromDeg, readings.windFromDeg) >= AGAIN.degrees) ||
    (readings.windMPerS !== null && Math.abs((last.windMPerS ?? 0) - readings.windMPerS) >= AGAIN.mPerS);
  const saysAnything = shift || last?.shift || READINGS.some((name) => readings[name] !== null);
  return isNew && saysAnything ? { ...readings, source: forecast.source, isModel: true, shift } : undefined;
}
