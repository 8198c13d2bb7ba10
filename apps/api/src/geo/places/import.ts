import { isDeepStrictEqual } from "node:util";
import type { Message } from "@gripboard/contract";
import { message, pointAt } from "@gripboard/contract";
import { MAX_PLACE_FILE_BYTES, type ParsedPlace, readPlaces } from "@gripboard/formats";
import type { Placing } from "@gripboard/geocoding";
import type { Imported, ImportJob } from "../../platform/imports/job.ts";
import { directoryOf, outcomeOf } from "../../platform/imports/registers.ts";
import { checkChoice, getAllLists } from "../../platform/lookups/queries.ts";
import type { AddressServices } from "../addresses/names.ts";
import { placeAddress } from "../addresses/queries.ts";
import { attachmentFaults } from "../regions/rules.ts";
import { GIVEN, type Given, matchesOf, NAMESAKE_M, SPOT } from "./matching.ts";

type Placed = { row: number; place: Given; remark?: Message };

const STORE = `
  with given as (select *, ${SPOT} as spot from ${GIVEN}),
  added as (
    insert into places (type, name, service, location, capacity_l_per_min, note, division_id)
    select type, name, service, spot, "capacityLPerMin", note, "divisionId" from given where id is null
  )
  update places set
    name = coalesce(given.name, places.name), service = coalesce(given.service, places.service), location = spot,
    capacity_l_per_min = coalesce("capacityLPerMin", capacity_l_per_min), note = coalesce(given.note, places.note),
    division_id = coalesce("divisionId", division_id), edited = '["type", "name", "service", "location"]'
  from given where given.id = places.id`;

async function placeAll(job: ImportJob, addresses: AddressServices, filed: ParsedPlace[]): Promise<Placed[]> {
  const divisions = await directoryOf(job.services.db, "divisions");
  const placed: Placed[] = [];
  for (const [index, { row, address, division, ...place }] of filed.entries()) {
    const { location, remark }: Placing = place.location
      ? { location: place.location }
      : address
        ? await placeAddress(addresses, address)
        : { location: null, remark: message("row-without-location") };
    if (index % 100 === 0) job.onProgress(index / filed.length);
    if (!location) {
      const what = place.name ? message("quoted", { name: place.name }) : message("the-row");
      job.diagnostics.reject(row, "row-refused", { what, reason: remark });
      continue;
    }
    try {
      const divisionId = divisions.idOf(division, "division") ?? null;
      placed.push({ row, remark, place: { ...place, location, divisionId } });
    } catch (error) {
      job.skipRow(row, error);
    }
  }
  return placed;
}

/** An empty cell erases nothing. A place that a file has changed no longer follows the map. */
export async function importPlaces(job: ImportJob, addresses: AddressServices): Promise<Imported> {
  const { options, readContext } = job;
  const { db, gazetteer } = addresses;
  await checkChoice(db, "place-types", options.type, "type");
  await checkChoice(db, "services", options.service, "service");
  const file = await job.file(MAX_PLACE_FILE_BYTES);
  const placed = await placeAll(job, addresses, await readPlaces(file, await getAllLists(db), options, readContext));
  const matches = await matchesOf(
    db,
    placed.map(({ place }) => place),
  );
  const faults = await attachmentFaults(
    db,
    placed.map(({ place }, index) => ({
      location: pointAt(place.location),
      divisionId: place.divisionId ?? matches.get(index)?.divisionId,
    })),
  );

  const news = placed.flatMap(({ row, place: filed, remark }, index) => {
    const stored = matches.get(index);
    // The middle of a street is no reason to move a place that somebody has put on its spot.
    const place = remark && stored ? { ...filed, location: stored.location } : filed;
    const isSame =
      stored &&
      Object.entries(place).every(
        ([field, value]) => value === null || isDeepStrictEqual(value, Reflect.get(stored, field)),
      );
    if (!isSame && faults.has(index)) {
      job.skipRow(row, faults.get(index));
      return [];
    }
    if (remark && !stored) job.diagnostics.warn(row, "as-said", { text: remark });
    if (!remark && stored && stored.metres > NAMESAKE_M)
      job.diagnostics.warn(row, "place-moves", { name: place.name ?? "", metres: Math.round(stored.metres) });
    job.addRow({
      row,
      label: place.name ?? "",
      outcome: stored ? outcomeOf(!isSame) : "new",
      geometry: pointAt(place.location),
    });
    return isSame ? [] : { ...place, id: stored?.id };
  });

  if (news.length > 0 && !options.dryRun) {
    await job.context.write(async (tx) => {
      await tx.db.raw(STORE, { rows: JSON.stringify(news) });
      await tx.audit("place.imported", 0, { places: news.length });
    });
    await gazetteer.fresh();
  }
  return job.summary("place");
}
