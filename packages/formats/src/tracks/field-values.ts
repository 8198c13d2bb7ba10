import { cleanText } from "../input/clean-text.ts";
import type { Findings } from "../input/findings.ts";
import { decimalOf } from "../input/values.ts";
import { MIDNIGHT } from "../time/written-time.ts";
import { type FieldsByRole, type Role, speedUnitIn } from "./field-names.ts";
import type { LogPoint } from "./log-builder.ts";

const CLOCK_ALONE = /^\d\d?[:.]\d\d(?![.\d]\d\d?\d\d)/;
const NUMBER_AND_UNIT = /^([\d.,]{1,20}) ?([a-z/]{2,8})$/i;

/** What a row of a table and the properties of a feature have in common. */
export function readFields(
  fields: FieldsByRole,
  textFor: (role: Role) => string,
  findings: Findings,
): Pick<LogPoint, "time" | "offsetMs" | "motion" | "team"> {
  return {
    time: joinTime(textFor("date"), textFor("time")),
    offsetMs: fields.time?.offsetMs ?? fields.date?.offsetMs,
    team: cleanText(textFor("team")),
    motion: {
      speedMPerS: speedOf(textFor("speed"), fields, findings),
      headingDeg: decimalOf(textFor("heading").replace("°", "")),
    },
  };
}

function joinTime(date: string, time: string): string {
  if (date === "" || time === "") return date || time;
  // Loggers write 143000. A spreadsheet gives a date a time of day of its own.
  const clock = time.replace(/^(\d\d?)(\d\d)(\d\d(?:[.,]\d+)?)$/, "$1:$2:$3");
  return CLOCK_ALONE.test(clock) ? `${date.replace(MIDNIGHT, "")} ${clock}` : time;
}

/** Exports have km/h, metres a second and knots under the same bare name, so a speed without a unit is left out. */
function speedOf(text: string, { speed }: FieldsByRole, findings: Findings): number {
  if (!speed || text === "") return Number.NaN;
  const [, number = text, unit] = NUMBER_AND_UNIT.exec(text) ?? [];
  const unitMPerS = unit ? speedUnitIn(unit.toLowerCase()) : speed.unitMPerS;
  if (!unitMPerS && !speed.unitMPerS) {
    findings.warnAboutFile("log-speed-without-unit");
  }
  return decimalOf(number) * (unitMPerS ?? Number.NaN);
}
