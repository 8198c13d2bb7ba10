import { isDeepStrictEqual } from "node:util";
import type { Message } from "@gripboard/contract";
import { message, pointAt } from "@gripboard/contract";
import { type ParsedPlace, readPlaces } from "@gripboard/formats";
import type { Placing } from "@gripboard/geocoding";
import type { Imported, ImportJob } from "../../platform/imports/job.ts";
import { directoryOf, outcomeOf } from "../../platform/imports/registers.ts";
import { checkChoice, getAllLists } from "../../platform/lookups/queries.ts";
import type { AddressServices } from "../addresses/gazetteer.ts";
import { placeAddress } from "../addresses/search.ts";
import { attachmentFaults } from "../regions/rules.ts";
import { type IncomingPlace, matchExistingPlaces, SAME_NAME_M } from "./matching.ts";

type LocatedRow = { row: number; place: IncomingPlace; remark?: Message };

const UPSERT_PLACES = `
  with given as (
    select *, st_point((location ->> 0)::float8, (location ->> 1)::float8, 4326) as given_point
    from json_to_recordset(:rows) as line (
      id integer, type text, name text, service text, location json, "capacityLPerMin" integer, note text,
      "divisionId" integer
    )
  ),
  added as (
    insert into places (type, name, service, location, capacity_l_per_min, note, division_id)
    select type, name, service, given_point, "capacityLPerMin", note, "divisionId" from given where id is null
  )
  update places set
    name = coalesce(given.name, places.name), service = coalesce(given.service, places.service), location = given_point,
    capacity_l_per_min = coalesce("capacityLPerMin", capacity_l_per_min), note = coalesce(given.note, places.note),
    division_id = coalesce("divisionId", division_id), edited = (edited - '{type, name, service, location}'::text[]) || '["type", "name", "service", "location"]'
  from given where given.id = places.id`;

async function locateRows(job: ImportJob, addresses: AddressServices, parsed: ParsedPlace[]): Promise<LocatedRow[]> {
  const divisions = await directoryOf(job.services.db, "divisions");
  const located: LocatedRow[] = [];
  for (const [index, { row, address, division, ...place }] of parsed.entries()) {
    const { location, remark }: Placing = place.location
      ? { location: place.location }
      : address
        ? await placeAddress(addresses, address)
        : { location: null, remark: message("row-without-location") };
    if (index % 100 === 0) job.onProgress(index / parsed.length);
    if (!location) {
      const what = place.name ? message("quoted", { name: place.name }) : message("the-row");
      job.diagnostics.reject(row, "row-refused", { what, reason: remark });
      continue;
    }
    try {
      const divisionId = divisions.idOf(division, "division") ?? null;
      located.push({ row, remark, place: { ...place, location, divisionId } });
    } catch (error) {
      job.skipRow(row, error);
    }
  }
  return located;
}

/** An empty cell keeps the stored value. Once a file has changed a place, map imports no longer update it. */
export async function importPlaces(job: ImportJob, addresses: AddressServices): Promise<Imported> {
  const { options, readContext } = job;
  const { db } = addresses;
  await checkChoice(db, "place-types", options.type, "type");
  await checkChoice(db, "services", options.service, "service");
  const file = await job.file();
  const located = await locateRows(job, addresses, await readPlaces(file, await getAllLists(db), options, readContext));
  const matches = await matchExistingPlaces(
    db,
    located.map(({ place }) => place),
  );
  const faults = await attachmentFaults(
    db,
    located.map(({ place }, index) => ({
      location: pointAt(place.location),
      divisionId: place.divisionId ?? matches.get(index)?.divisionId,
    })),
  );

  const upserts = located.flatMap(({ row, place: incoming, remark }, index) => {
    const existing = matches.get(index);
    // A remark means that the address was only located roughly, so an existing place keeps its own location.
    const place = remark && existing ? { ...incoming, location: existing.location } : incoming;
    const isSame =
      existing &&
      Object.entries(place).every(
        ([field, value]) => value === null || isDeepStrictEqual(value, Reflect.get(existing, field)),
      );
    if (!isSame && faults.has(index)) {
      job.skipRow(row, faults.get(index));
      return [];
    }
    if (remark && !existing) job.diagnostics.warn(row, "as-said", { text: remark });
    if (!remark && existing && existing.metres > SAME_NAME_M)
      job.diagnostics.warn(row, "place-moves", { name: place.name ?? "", metres: Math.round(existing.metres) });
    job.addRow({
      row,
      label: place.name ?? "",
      outcome: existing ? outcomeOf(!isSame) : "new",
      geometry: pointAt(place.location),
    });
    return isSame ? [] : { ...place, id: existing?.id };
  });

  if (upserts.length > 0 && !options.dryRun) {
    await job.finish(
      (tx) => tx.audit("place.imported", 0, { places: upserts.length }),
      (transaction) => transaction.raw(UPSERT_PLACES, { rows: JSON.stringify(upserts) }),
    );
  }
  return job.summary("place");
}
