import { cleanText } from "../input/clean-text.ts";
import type { Diagnostics } from "../input/diagnostics.ts";
import { parseDecimal } from "../input/values.ts";
import { TRAILING_MIDNIGHT } from "../time/parse-time.ts";
import { type FieldsByRole, type Role, speedUnitIn } from "./field-names.ts";
import type { LogPoint } from "./log-builder.ts";

const TIME_OF_DAY = /^\d\d?[:.]\d\d(?![.\d]\d\d?\d\d)/;
const NUMBER_AND_UNIT = /^([\d.,]{1,20}) ?([a-z/]{2,8})$/i;

/** Reads the time, team and motion of a point, from a table's row or a feature's properties. */
export function readFields(
  fields: FieldsByRole,
  textFor: (role: Role) => string,
  diagnostics: Diagnostics,
): Pick<LogPoint, "time" | "offsetMs" | "motion" | "team"> {
  return {
    time: joinTime(textFor("date"), textFor("time")),
    offsetMs: fields.time?.offsetMs ?? fields.date?.offsetMs,
    team: cleanText(textFor("team")),
    motion: {
      speedMPerS: speedOf(textFor("speed"), fields, diagnostics),
      headingDeg: parseDecimal(textFor("heading").replace("°", "")),
    },
  };
}

function joinTime(date: string, time: string): string {
  if (date === "" || time === "") return date || time;
  // Loggers write 14:30:00 as 143000. A spreadsheet appends midnight to a date, which is dropped here.
  const timeOfDay = time.replace(/^(\d\d?)(\d\d)(\d\d(?:[.,]\d+)?)$/, "$1:$2:$3");
  return TIME_OF_DAY.test(timeOfDay) ? `${date.replace(TRAILING_MIDNIGHT, "")} ${timeOfDay}` : time;
}

/** A speed without a unit is left out, because a column named "speed" can hold km/h, metres a second or knots. */
function speedOf(text: string, { speed }: FieldsByRole, diagnostics: Diagnostics): number {
  if (!speed || text === "") return Number.NaN;
  const [, number = text, unit] = NUMBER_AND_UNIT.exec(text) ?? [];
  const unitMPerS = unit ? speedUnitIn(unit.toLowerCase()) : speed.unitMPerS;
  if (!unitMPerS && !speed.unitMPerS) {
    diagnostics.warnAboutFile("log-speed-without-unit");
  }
  return parseDecimal(number) * (unitMPerS ?? Number.NaN);
}
