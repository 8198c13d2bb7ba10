import type { LonLat, Lookups, Place, ValueOf } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import { cleanText } from "../input/clean-text.ts";
import { cause, Findings } from "../input/findings.ts";
import { checkLimit } from "../input/limit.ts";
import { valueNamed } from "../input/names.ts";
import { type FoundRecord, walkRecords } from "../input/records.ts";
import { openTextFile } from "../input/text-file.ts";
import { decimalOf } from "../input/values.ts";

export const MAX_PLACE_FILE_BYTES = 20 * 2 ** 20;

const PLACES = { max: 50_000, of: "places", advice: "split it" };

/** In English and Dutch, without case or punctuation. Of two in a file, the earlier here wins. */
const NAMES = {
  name: "name naam kazernenaam standplaats locatie omschrijving label title",
  type: "type soort placetype",
  service: "service dienst discipline",
  note: "note notes opmerking opmerkingen bijzonderheden remarks",
  litresPerMinute: "capacitylpermin capacitylmin capaciteitlmin capacity capaciteit debiet",
  cubicPerHour: "capacitym3h capaciteitm3h capaciteitm3u capaciteitm3uur",
};

const NO_PLACE = cause("row", "without a usable position");
const NO_TYPE = cause("row", "without a known type; choose one for the file");
const BAD_CAPACITY = cause("row", "whose capacity is no plain number");
const REPEATED = cause("row", "that repeats an earlier one");

export type FiledPlace = Omit<Place, "id" | "location"> & { location: LonLat };

const cell = ({ values }: FoundRecord, column: keyof typeof NAMES) =>
  cleanText(
    NAMES[column]
      .split(" ")
      .map((name) => values.get(name))
      .find(Boolean),
  );

/** `usual` is for rows that name no type or service that is known. */
export async function readPlaces(file: Buffer, lists: Lookups, usual: { type?: string; service?: string }) {
  const findings = new Findings();
  const text = await openTextFile(file, MAX_PLACE_FILE_BYTES, findings);
  const places = new Map<string, FiledPlace>();
  const types = new Map<string, ValueOf<"place-types"> | undefined>();
  function typeNamed(name = "") {
    if (!types.has(name)) types.set(name, valueNamed(lists["place-types"], name));
    return types.get(name);
  }

  function capacityOf(record: FoundRecord): number | null {
    const [cubic, litres] = [cell(record, "cubicPerHour"), cell(record, "litresPerMinute")];
    const written = cubic ?? litres;
    if (!written) return null;
    if (!cubic && ["capacity", "capaciteit", "debiet"].some((name) => record.values.get(name)))
      findings.note(
        "Capacities were read as litres per minute. For m³ per hour, name the column capacity_m3_h.",
        record.row,
      );
    // No source gives one and a half litres a minute, so "1.500" is grouped.
    const amount = cubic
      ? (decimalOf(cubic) * 1000) / 60
      : decimalOf(written.replace(/^(\d{1,3})[.,\s](\d{3})$/, "$1$2"));
    return amount >= 0 && amount <= 1e6 ? Math.round(amount) : Number.NaN;
  }

  const isHeader = (names: string[]) =>
    names.some((name) => `${NAMES.name} ${NAMES.type} lat latitude x wkt`.split(" ").includes(name));
  await walkRecords(text, findings, { isHeader, example: "name,type,lat,lon" }, (record) => {
    const [{ row, location }, name, namedType] = [
      record,
      cell(record, "name")?.slice(0, 200) ?? null,
      cell(record, "type") ?? undefined,
    ];
    const type = typeNamed(namedType) ?? typeNamed(usual.type);
    if (!type) return findings.skip(NO_TYPE, row, namedType);
    if (!location) return findings.skip(NO_PLACE, row, name ?? undefined);
    if (namedType && !typeNamed(namedType))
      findings.note(`Rows with a type that isn't in the list got the type ${type.code}.`, row);
    const capacityLPerMin = type.suppliesWater ? capacityOf(record) : null;
    if (Number.isNaN(capacityLPerMin))
      return findings.skip(
        BAD_CAPACITY,
        row,
        cell(record, "cubicPerHour") ?? cell(record, "litresPerMinute") ?? undefined,
      );
    const service =
      type.code === "station"
        ? (valueNamed(lists.services, cell(record, "service") ?? "")?.code ?? usual.service ?? null)
        : null;
    const key = JSON.stringify([type.code, name?.toLowerCase(), location]);
    if (places.has(key)) return findings.skip(REPEATED, row);
    places.set(key, {
      type: type.code,
      name,
      service,
      location,
      capacityLPerMin,
      note: cell(record, "note")?.slice(0, 1000) ?? null,
    });
    checkLimit(PLACES, places.size);
  });

  if (places.size === 0)
    throw new FormatError(
      findings.skipped ? `it holds no usable place, only ${findings.summary}` : "it holds no places",
    );
  const sources = [...places.values()].filter(({ type }) => typeNamed(type)?.suppliesWater);
  if (sources.length > 0 && sources.every(({ capacityLPerMin }) => capacityLPerMin === null))
    findings.note("No water source in the file has a capacity. That is read from a column named capacity.");
  text.checkSpelling([...places.values()].map(({ name }) => name));
  return { places: [...places.values()], skipped: findings.skipped, warnings: findings.warnings };
}
