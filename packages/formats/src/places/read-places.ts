import { type ImportField, type LonLat, type Lookups, message, type Place, type ValueOf } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import { cleanText } from "../input/clean-text.ts";
import type { SkipReason } from "../input/findings.ts";
import { checkLimit, limitOf } from "../input/limit.ts";
import { plainName, valueNamed } from "../input/names.ts";
import { Pacer } from "../input/pacer.ts";
import { amountOf, decimalOf } from "../input/values.ts";
import { ADDRESS_NAMES, layoutOf } from "../tables/layout.ts";
import type { Reading } from "../tables/reading.ts";
import { type FoundRecord, openRecords } from "../tables/records.ts";
import { addressOf, locationOf, type WrittenAddress } from "../tables/whereabouts.ts";

export const MAX_PLACE_FILE_BYTES = 20 * 2 ** 20;

const PLACES = limitOf("file-too-many-places", { limit: 50_000 });

const placeLayout = (hasUsualType: boolean) =>
  layoutOf({
    names: {
      name: "name naam kazernenaam kazerne standplaats locatie omschrijving label title",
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
    lack(has, hasGeometry) {
      const isPlaced = hasGeometry || (has("lat") && has("lon")) || has("point") || has("address") || has("postcode");
      if (!isPlaced) return message("column-position-or-address");
      return !has("type") && !hasUsualType && message("column-place-type");
    },
  });

const NO_PLACE: SkipReason = (count) => message("row-no-position", { count });
const NO_TYPE: SkipReason = (count) => message("row-unknown-type", { count });
const NO_SERVICE: SkipReason = (count) => message("row-unknown-service", { count });
const BAD_CAPACITY: SkipReason = (count) => message("row-bad-capacity", { count });
const REPEATED: SkipReason = (count) => message("row-duplicate", { count });

/** It has a location or else an address. */
export type FiledPlace = Omit<Place, "id" | "location" | "divisionId"> & {
  row: number;
  location: LonLat | null;
  address: WrittenAddress | null;
  division: string | null;
};

/** `usual` is for rows that name no type or service that is known. */
export async function readPlaces(
  file: Buffer,
  lists: Lookups,
  usual: { type?: string; service?: string },
  reading: Reading,
) {
  const { findings } = reading;
  const text = await reading.open(file, MAX_PLACE_FILE_BYTES);
  const layout = placeLayout(usual.type !== undefined);
  const records = await openRecords(text, layout, reading);
  const rows: FoundRecord[] = [];
  await records.walk((record) => {
    const joined = join(rows.at(-1), record, layout.fields);
    if (joined) findings.warnOnce(record.row, "places-rows-merged");
    checkLimit(PLACES, joined ? rows.splice(-1, 1, joined).length : rows.push(record));
  });
  if (rows.length === 0 && findings.skipped === 0) throw new FormatError("file-no-places");

  const types = new Map<string, ValueOf<"place-types"> | undefined>();
  function typeNamed(name = "") {
    if (!types.has(name)) types.set(name, valueNamed(lists["place-types"], name));
    return types.get(name);
  }

  function capacityOf({ cell, row }: FoundRecord): number | null {
    const cubic = cell("cubicPerHour");
    const litres = cell("litresPerMinute");
    if (!cubic && !litres) return null;
    if (!cubic && !plainName(records.columnOf("litresPerMinute") ?? "").includes("min"))
      findings.warnOnce(row, "places-assumed-unit");
    const amount = cubic ? (decimalOf(cubic) * 1000) / 60 : amountOf(litres);
    return amount >= 0 && amount <= 1e6 ? Math.round(amount) : Number.NaN;
  }

  const places = new Map<string, FiledPlace>();
  const read = (record: FoundRecord) => {
    const { cell, row } = record;
    const name = cleanText(cell("name"));
    const location = locationOf(record);
    const address = addressOf(record);
    const type = typeNamed(cell("type")) ?? typeNamed(usual.type);
    if (!type) return findings.skip(NO_TYPE, row, cell("type"));
    if (location === "unreadable" || !(location ?? address)) return findings.skip(NO_PLACE, row, name ?? undefined);
    if (cell("type") && !typeNamed(cell("type"))) findings.warnOnce(row, "places-default-type", { type: type.code });
    const capacityLPerMin = type.suppliesWater ? capacityOf(record) : null;
    if (Number.isNaN(capacityLPerMin))
      return findings.skip(BAD_CAPACITY, row, cell("cubicPerHour") || cell("litresPerMinute"));
    const service =
      type.code === "station" ? (valueNamed(lists.services, cell("service"))?.code ?? usual.service ?? null) : null;
    if (type.code === "station" && cell("service") && !service) return findings.skip(NO_SERVICE, row, cell("service"));
    const key = JSON.stringify([type.code, service, name?.toLowerCase(), location ?? address]);
    if (places.has(key)) return findings.skip(REPEATED, row, name ?? undefined);
    const note = cleanText(cell("note"), 1000);
    const division = cleanText(cell("division"));
    places.set(key, { row, type: type.code, name, service, location, address, capacityLPerMin, note, division });
  };
  const pacer = new Pacer();
  for (const record of rows) {
    read(record);
    if (pacer.isDue) await pacer.rest();
  }

  const sources = [...places.values()].filter(({ type }) => typeNamed(type)?.suppliesWater);
  if (sources.length > 0 && sources.every(({ capacityLPerMin }) => capacityLPerMin === null))
    findings.warnAboutFile("places-no-capacities");
  text.checkSpelling([...places.values()].map(({ name }) => name));
  return [...places.values()];
}

/** A dashboard exports a long table, in which each of a place's rows fills one column. */
function join(first: FoundRecord | undefined, next: FoundRecord, fields: ImportField[]): FoundRecord | undefined {
  if (!first?.cell("id") || next.geometry || first.cell("id") !== next.cell("id")) return undefined;
  const cells = new Map(fields.map((field) => [field, first.cell(field) || next.cell(field)]));
  const agree = fields.every((field) => !next.cell(field) || next.cell(field) === cells.get(field));
  return agree ? { ...first, cell: (field) => cells.get(field) ?? "" } : undefined;
}
