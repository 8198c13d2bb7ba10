import type { LonLat } from "@gripboard/contract";
import { distanceM, headingDeg } from "@gripboard/temporal";
import { locationOfLatLon, parseLatLonList } from "../coordinates/lat-lon.ts";
import { cleanText } from "../input/clean-text.ts";
import { parseDecimal } from "../input/values.ts";
import { childText, findAll, findText, type XmlTree } from "../input/xml-tree.ts";
import { parseEnd, parseIsoTime } from "../time/iso-time.ts";
import { type ClosedPeriod, type ClosureReading, tidyPeriods } from "./closure.ts";

/* Situations in DATEX II version 3. */

const CLOSING_TYPES = ["roadClosed", "carriagewayClosures"];

/** A closure for only these still stops an ambulance or a fire engine. */
const EVERY_VEHICLE = ["anyVehicle", "car", "motorVehicle"];

const DIRECTION_FIELDS = [
  "applicablefortrafficdirection",
  "alertcaffecteddirection",
  "directionrelativeonlinearsection",
  "directiononlinearsection",
];

const MAX_PERIODS = 1000;

/** The parts of an itinerary that are this near each other make one line. */
const JOINED_WITHIN_M = 5;

function closesRoad(record: XmlTree): boolean {
  const onlyFor = findAll(record, "forvehicleswithcharacteristicsof");
  const isForAll = (vehicles: XmlTree) =>
    vehicles.children.every(({ name }) => name === "vehicletype") &&
    vehicles.children.some(({ text }) => EVERY_VEHICLE.includes(text));
  return (
    CLOSING_TYPES.includes(childText(record, "roadorcarriagewayorlanemanagementtype")) &&
    (onlyFor.length === 0 || onlyFor.some(isForAll)) &&
    findText(record, "validitystatus") !== "suspended" &&
    childText(record, "probabilityofoccurrence") !== "riskOf" &&
    !["cancel", "end"].some((name) => findText(record, name) === "true")
  );
}

/** Hours that recur each day or week are in a time zone that the feed doesn't name, so they can't be used. */
function periodsOf(record: XmlTree): ClosedPeriod[] | undefined {
  const startMs = parseIsoTime(findText(record, "overallstarttime")) ?? 0;
  const endMs = parseEnd(findText(record, "overallendtime"));
  if (findText(record, "validitystatus") === "active") return tidyPeriods([[0, endMs]]);
  const valid = findAll(record, "validperiod");
  const exceptions = findAll(record, "exceptionperiod");
  const stated = [...valid, ...exceptions];
  if (
    stated.length > MAX_PERIODS ||
    stated.some(({ children }) => children.some(({ name }) => /^recurring/.test(name)))
  )
    return undefined;

  const spanOf = (period?: XmlTree): [number, number] => [
    Math.max(startMs, parseIsoTime(childText(period, "startofperiod")) ?? 0),
    Math.min(endMs, parseEnd(childText(period, "endofperiod"))),
  ];
  let spans = valid.length > 0 ? valid.map(spanOf) : [spanOf()];
  for (const [pauseMs, resumeMs] of exceptions.map(spanOf)) {
    spans = tidyPeriods(spans).flatMap(([fromMs, toMs]): [number, number][] => [
      [fromMs, Math.min(toMs ?? endMs, pauseMs)],
      [Math.max(fromMs, resumeMs), toMs ?? endMs],
    ]);
  }
  return tidyPeriods(spans);
}

function linesOf(location: XmlTree | undefined): LonLat[][] {
  const lines: LonLat[][] = [];
  for (const gml of findAll(location, "gmllinestring")) {
    const part = parseLatLonList(findText(gml, "poslist"), gml.attributes.srsDimension === "3" ? 3 : 2);
    const line = lines.at(-1);
    const [end, start] = [line?.at(-1), part[0]];
    if (end && start && distanceM(end, start) <= JOINED_WITHIN_M) for (const point of part.slice(1)) line?.push(point);
    else if (start) lines.push(part);
  }
  if (lines.length > 0) return lines;
  const [point] = findAll(location, "pointbycoordinates");
  const position = locationOfLatLon(findText(point, "latitude"), findText(point, "longitude"));
  return position ? [[position]] : [];
}

/** A carriageway has one direction, and a road has both, unless the record says otherwise. */
function closedHeadingOf(record: XmlTree, line: LonLat[]): number | null {
  const direction = findText(record, ...DIRECTION_FIELDS);
  const isCarriageway = childText(record, "roadorcarriagewayorlanemanagementtype") === "carriagewayClosures";
  const isOneWay =
    /^(aligned|opposite)$|[a-z]Bound$/.test(direction) || (isCarriageway && !/^(both|all)/.test(direction));
  const [first, last] = [line[0], line.at(-1)];
  const lineDeg =
    first && last && line.length > 1 ? headingDeg(first, last) : parseDecimal(findText(record, "bearing"));
  return isOneWay && lineDeg >= 0 ? Math.round(lineDeg + (direction === "opposite" ? 180 : 0)) % 360 : null;
}

function readRecord(record: XmlTree): ClosureReading {
  const id = cleanText(record.attributes.id);
  const periods = periodsOf(record);
  const lines = linesOf(findAll(record, "locationreference")[0]);
  if (!id || !periods || lines.length === 0) return "unusable";
  const [label = null] = ["generalpubliccomment", "causedescription", "roadname", "sourcename"].flatMap(
    (name) => cleanText(findText(findAll(record, name)[0], "value")) ?? [],
  );
  return lines.map((line, part) => ({
    key: `${id} ${part}`,
    label,
    line,
    headingDeg: closedHeadingOf(record, line),
    periods,
  }));
}

export function readSituation(situation: XmlTree): ClosureReading[] {
  const isReal = ["real", ""].includes(findText(situation, "informationstatus"));
  return isReal ? findAll(situation, "situationrecord").filter(closesRoad).map(readRecord) : [];
}
