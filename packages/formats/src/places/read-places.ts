import { type ImportField, type LonLat, type Lookups, message, type Place, type ValueOf } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import { cleanText } from "../input/clean-text.ts";
import type { SkipReason } from "../input/diagnostics.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import { normaliseName, valueNamed } from "../input/names.ts";
import { TimeSlicer } from "../input/time-slicer.ts";
import { parseAmount, parseDecimal } from "../input/values.ts";
import { ADDRESS_NAMES, layoutOf } from "../tables/layout.ts";
import type { ReadContext } from "../tables/read-context.ts";
import { addressOf, locationOf, type ParsedAddress } from "../tables/record-location.ts";
import { openRecords, type TableRecord } from "../tables/records.ts";

export const MAX_PLACE_FILE_BYTES = 20 * 2 ** 20;

const PLACES = limitOf("file-too-many-places", { limit: 50_000 });

const placeLayout = (hasDefaultType: boolean) =>
  layoutOf({
    names: {
      name:
        "name naam kazernenaam stationname facilityname sitename kazerne station firestation post hospital ziekenhuis " +
        "standplaats locatie omschrijving label title",
      type: "type soort placetype",
      service: "service dienst discipline",
      ...ADDRESS_NAMES,
      division: "division gebied bestuurlijkgebied",
      note: "note notes opmerking opmerkingen bijzonderheden remarks",
      litresPerMinute: "capacitylpermin capacitylmin capaciteitlmin capacity capaciteit debiet",
      cubicPerHour: "capacitym3h capaciteitm3h capaciteitm3u capaciteitm3uur",
      id: "id",
    },
    hasPosition: true,
    example: "name,type,lat,lon",
    missingColumn(has, hasGeometry) {
      const canBeLocated =
        hasGeometry || (has("lat") && has("lon")) || has("point") || has("address") || has("postcode");
      if (!canBeLocated) return message("column-position-or-address");
      return !has("type") && !hasDefaultType && message("column-place-type");
    },
  });

const NO_POSITION: SkipReason = (count) => message("row-no-position", { count });
const NO_TYPE: SkipReason = (count) => message("row-unknown-type", { count });
const NO_SERVICE: SkipReason = (count) => message("row-unknown-service", { count });
const BAD_CAPACITY: SkipReason = (count) => message("row-bad-capacity", { count });
const DUPLICATE: SkipReason = (count) => message("row-duplicate", { count });

/** A place has a location, or else an address to look up. */
export type ParsedPlace = Omit<
  Place,
  "id" | "location" | "divisionId" | "hasEmergencyDepartment" | "turnOutSeconds"
> & {
  row: number;
  location: LonLat | null;
  address: ParsedAddress | null;
  division: string | null;
};

/** `defaults` apply to rows that name no known type or service. */
export async function readPlaces(
  file: Buffer,
  lists: Lookups,
  defaults: { type?: string; service?: string },
  context: ReadContext,
) {
  const { diagnostics } = context;
  const text = await context.open(file, MAX_PLACE_FILE_BYTES);
  const layout = placeLayout(defaults.type !== undefined);
  const records = await openRecords(text, layout, context);
  const rows: TableRecord[] = [];
  await records.walk((record) => {
    const merged = mergeRows(rows.at(-1), record, layout.fields);
    if (merged) diagnostics.warnOnce(record.row, "places-rows-merged");
    checkLimit(PLACES, merged ? rows.splice(-1, 1, merged).length : rows.push(record));
  });
  if (rows.length === 0 && diagnostics.skipped === 0) throw new FormatError("file-no-places");

  const types = new Map<string, ValueOf<"place-types"> | undefined>();
  function typeNamed(name = "") {
    if (!types.has(name)) types.set(name, valueNamed(lists["place-types"], name));
    return types.get(name);
  }

  function capacityOf({ cell, row }: TableRecord): number | null {
    const cubic = cell("cubicPerHour");
    const litres = cell("litresPerMinute");
    if (!cubic && !litres) return null;
    if (!cubic && !normaliseName(records.columnOf("litresPerMinute") ?? "").includes("min"))
      diagnostics.warnOnce(row, "places-assumed-unit");
    const amount = cubic ? (parseDecimal(cubic) * 1000) / 60 : parseAmount(litres);
    return amount >= 0 && amount <= 1e6 ? Math.round(amount) : Number.NaN;
  }

  const places = new Map<string, ParsedPlace>();
  const addPlace = (record: TableRecord) => {
    const { cell, row } = record;
    const name = cleanText(cell("name"));
    const location = locationOf(record);
    const address = addressOf(record);
    const type = typeNamed(cell("type")) ?? typeNamed(defaults.type);
    if (!type) return diagnostics.skip(NO_TYPE, row, cell("type"));
    if (location === "unreadable" || !(location ?? address))
      return diagnostics.skip(NO_POSITION, row, name ?? undefined);
    if (cell("type") && !typeNamed(cell("type"))) diagnostics.warnOnce(row, "places-default-type", { type: type.code });
    const capacityLPerMin = type.suppliesWater ? capacityOf(record) : null;
    if (Number.isNaN(capacityLPerMin))
      return diagnostics.skip(BAD_CAPACITY, row, cell("cubicPerHour") || cell("litresPerMinute"));
    const service =
      type.code === "station" ? (valueNamed(lists.services, cell("service"))?.code ?? defaults.service ?? null) : null;
    if (type.code === "station" && cell("service") && !service)
      return diagnostics.skip(NO_SERVICE, row, cell("service"));
    const key = JSON.stringify([type.code, service, name?.toLowerCase(), location ?? address]);
    if (places.has(key)) return diagnostics.skip(DUPLICATE, row, name ?? undefined);
    const note = cleanText(cell("note"), 1000);
    const division = cleanText(cell("division"));
    places.set(key, { row, type: type.code, name, service, location, address, capacityLPerMin, note, division });
  };
  const slicer = new TimeSlicer();
  for (const record of rows) {
    addPlace(record);
    if (slicer.shouldYield) await slicer.yield();
  }

  const waterSources = [...places.values()].filter(({ type }) => typeNamed(type)?.suppliesWater);
  if (waterSources.length > 0 && waterSources.every(({ capacityLPerMin }) => capacityLPerMin === null))
    diagnostics.warnAboutFile("places-no-capacities");
  if (waterSources.length < places.size && [...places.values()].every(({ name }) => !name))
    diagnostics.warnAboutFile("places-no-names");
  text.checkSpelling([...places.values()].map(({ name }) => name));
  return [...places.values()];
}

/**
 * Merges two rows about one place. Some dashboards export a row for each attribute, with only that column filled in.
 */
function mergeRows(first: TableRecord | undefined, next: TableRecord, fields: ImportField[]): TableRecord | undefined {
  if (!first?.cell("id") || next.geometry || first.cell("id") !== next.cell("id")) return undefined;
  const cells = new Map(fields.map((field) => [field, first.cell(field) || next.cell(field)]));
  const agree = fields.every((field) => !next.cell(field) || next.cell(field) === cells.get(field));
  return agree ? { ...first, cell: (field) => cells.get(field) ?? "" } : undefined;
}
