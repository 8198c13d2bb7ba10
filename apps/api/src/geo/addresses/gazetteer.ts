/* The index of the map's names is built once for each map. The places that have changed since get a small one of their own. */
import type { Id } from "@gripboard/contract";
import { Gazetteer, indexNames, joinPieces, type NameIndex } from "@gripboard/geocoding";
import type { Services } from "../../platform/services.ts";
import { openShared, share } from "../../platform/threads/shared-memory.ts";
import { databaseTask, type TaskServices } from "../../platform/threads/tasks.ts";
import { MapCache, mapDataVersion } from "../maps/cache.ts";
import { listMaps } from "../maps/queries.ts";
import { replaceSnapshot, snapshotOf } from "../maps/snapshots.ts";
import { allPieces, piecesOfPlaces, placeHashes } from "./names.ts";

/** With more changed places than this, as after an import, the whole index is built again. */
const MAX_CHANGED_PLACES = 500;

/** For each place, as it was then: its id, its hash, and the row of its name. */
type MapNames = { index: NameIndex; places: Record<"id" | "hash" | "row", Int32Array> };

const NO_PLACES = new Int32Array(0);
const NO_NAMES: MapNames = { index: indexNames([]), places: { id: NO_PLACES, hash: NO_PLACES, row: NO_PLACES } };

const buildNames = databaseTask("names", "preparing", async (_: null, { db }) => {
  // The hashes are read first, so that a place which changes meanwhile counts as changed.
  const hashes = await placeHashes(db);
  const joined = [...joinPieces(await allPieces(db))];
  const places = joined.flatMap(({ placeIds }, row) => placeIds.map((id) => ({ id, row, hash: hashes.get(id) ?? 0 })));
  const column = (name: keyof MapNames["places"]) => Int32Array.from(places, (place) => place[name]);
  const index = indexNames(joined.map(({ name }) => name));
  return share<MapNames>({ index, places: { id: column("id"), hash: column("hash"), row: column("row") } });
});

/** A name can stand for several places. If one of them has changed, all are indexed anew. */
function changesSince({ places }: MapNames, hashes: Map<Id, number>) {
  const outdatedRows = new Set(places.row.filter((_, at) => hashes.get(places.id[at] ?? 0) !== places.hash[at]));
  const current = new Set(places.id.filter((_, at) => !outdatedRows.has(places.row[at] ?? 0)));
  const changed = [...hashes].filter(([id]) => !current.has(id));
  return { outdatedRows, ids: changed.map(([id]) => id), key: JSON.stringify([changed, [...outdatedRows]]) };
}

const sources = new WeakMap<Gazetteer, { version: string; names: MapNames; changesKey: string }>();

async function loadGazetteer(services: TaskServices, previous: Gazetteer | undefined): Promise<Gazetteer> {
  const { db } = services;
  const version = await mapDataVersion(db, ["map"]);
  const build = () => buildNames(services, null);
  const load = async () =>
    (await listMaps(db)).length > 0 ? openShared(await snapshotOf(db, "names", version, build)) : NO_NAMES;
  const source = previous && sources.get(previous);
  let names = source?.version === version ? source.names : await load();
  let changes = changesSince(names, await placeHashes(db));
  if (previous && source?.names === names && source.changesKey === changes.key) return previous;

  if (changes.ids.length > MAX_CHANGED_PLACES) {
    names = openShared(await replaceSnapshot(db, "names", version, build));
    changes = changesSince(names, await placeHashes(db));
  }
  const changed = [...joinPieces(await piecesOfPlaces(db, changes.ids))].map(({ name }) => name);
  const { outdatedRows } = changes;
  const gazetteer = new Gazetteer([{ index: indexNames(changed) }, { index: names.index, outdatedRows }]);
  sources.set(gazetteer, { version, names, changesKey: changes.key });
  return gazetteer;
}

export const createGazetteerCache = (services: TaskServices) =>
  new MapCache<Gazetteer>(
    () => mapDataVersion(services.db, ["map", "place"]),
    (_version, previous) => loadGazetteer(services, previous),
  );

export type AddressServices = Services<"db"> & { gazetteer: MapCache<Gazetteer> };
