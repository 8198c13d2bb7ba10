/* Reads figures with the units of https://wiki.openstreetmap.org/wiki/Map_features/Units. Other text gives nothing. */

const FOOT_M = 0.3048;
const INCH_M = 0.0254;
const MILE_KM = 1.609344;
const POUND_T = 0.00045359237;

const withUnits = (factors: Record<string, number>) => {
  const byUnit = new Map(Object.entries(factors));
  return (text = ""): number | undefined => {
    const [, figure = "", unit = ""] =
      /^(\d{1,6}(?:[.,]\d{1,6})?) ?([a-z/]{0,8})$/.exec(text.trim().toLowerCase()) ?? [];
    // A comma before three digits parts thousands, as in 10,000 lbs.
    const value =
      Number(figure.replace(/,(?=\d{3}$)/, "").replace(",", ".") || Number.NaN) * (byUnit.get(unit) ?? Number.NaN);
    return Number.isFinite(value) ? value : undefined;
  };
};

const plainMetres = withUnits({ "": 1, m: 1, cm: 0.01, ft: FOOT_M, feet: FOOT_M });

export function metresOf(text = ""): number | undefined {
  const [, feet, inches = 0] =
    /^(\d{1,3}) ?(?:['′]|ft) ?(?:(\d{1,2}(?:\.\d)?) ?(?:["″]|''|in)?)?$/.exec(text.trim()) ?? [];
  return feet ? Number(feet) * FOOT_M + Number(inches) * INCH_M : plainMetres(text);
}

export const tonnesOf = withUnits({ "": 1, t: 1, kg: 0.001, lbs: POUND_T, st: 2000 * POUND_T, lt: 2240 * POUND_T });

export const kilometresOf = withUnits({ "": 1, km: 1, m: 0.001 });

const plainKmPerH = withUnits({ "": 1, "km/h": 1, kmh: 1, kph: 1, mph: MILE_KM, knots: 1.852 });

/** The limits that are written as a kind of road, as in NL:urban, by their usual value. */
const IMPLIED_KM_PER_H = new Map([
  ["walk", 7],
  ["living_street", 15],
  ["zone30", 30],
  ["30", 30],
  ["urban", 50],
]);

export const kmPerHOf = (text = ""): number | undefined =>
  plainKmPerH(text) ?? IMPLIED_KM_PER_H.get(text.slice(text.lastIndexOf(":") + 1));

/** A duration is minutes, hours and minutes, those with seconds, or as in PT1H30M. */
export function secondsOf(text = ""): number | undefined {
  const [, hours = 0, minutes = 0, seconds = 0] =
    /^(?:(\d{1,3}):)?(\d{1,4})(?::(\d\d))?$/.exec(text) ??
    /^PT(?:(\d{1,3})H)?(?:(\d{1,4})M)?(?:(\d{1,4})S)?$/.exec(text) ??
    [];
  return Number(hours) * 3600 + Number(minutes) * 60 + Number(seconds) || undefined;
}
