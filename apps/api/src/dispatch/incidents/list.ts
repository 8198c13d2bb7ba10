import type { Box, Id, Incident, InputOf, List, WholeIncident } from "@gripboard/contract";
import type { Knex } from "knex";
import { loadRegionTest, regionFilter } from "../../geo/regions/membership.ts";
import { type Db, inSnapshot, pointInBox, toPage } from "../../platform/database/sql.ts";
import { momentOf } from "../../platform/journal/history.ts";
import { invitedIds } from "../../platform/journal/partners.ts";
import type { Reader } from "../../platform/journal/reader.ts";
import { INCIDENT_MATCHES_SQL, searchBindings } from "./search.ts";
import { wholeIncidents } from "./whole.ts";

const isInBox = ([lon, lat]: [number, number], [west, south, east, north]: Box): boolean =>
  lon >= west && lon <= east && lat >= south && lat <= north;

type Filter = InputOf<"listIncidents">["query"];

export function listIncidents(db: Db, filter: Filter, reader: Reader): Promise<List<WholeIncident>> {
  const { limit, state, bbox, region } = filter;
  const moment = momentOf(filter);
  const matchesFilter = (incident: Incident) =>
    incident.state !== "merged" &&
    (!state || incident.state === state) &&
    (!bbox || isInBox(incident.location.coordinates, bbox));

  // The table only has the current state, so for a past instant each batch is rebuilt from the journal and then
  // filtered.
  return inSnapshot(db, async (snapshot) => {
    const inRegion = await regionFilter(snapshot, moment ? undefined : region);
    const wasInRegion = await loadRegionTest(snapshot, moment && region);
    const items: WholeIncident[] = [];
    for (let before = filter.after ?? Number.MAX_SAFE_INTEGER; items.length <= limit; ) {
      const query = snapshot("incidents").whereRaw("id < ?::bigint", before).orderBy("id", "desc");
      query.whereRaw(inRegion("incidents.location", "incidents.division_id"));
      if (moment) query.where("startedAt", "<=", moment.at);
      if (!moment && state) query.where({ state });
      if (!moment && bbox) query.where(pointInBox(snapshot, "location", bbox));
      narrow(query, filter, reader);
      const ids: Id[] = await query.limit(limit + 1).pluck("id");
      items.push(...(await wholeIncidents(snapshot, ids, reader, moment)).filter(matchesFilter).filter(wasInRegion));
      if (ids.length <= limit) break;
      before = Math.min(...ids);
    }
    return toPage(items, limit, (incident) => incident.id);
  });
}

function narrow(query: Knex.QueryBuilder, filter: Filter, reader: Reader): void {
  const { q, from, to, type, service, grip, surge, underInquiry } = filter;
  if (reader.role === "partner") query.whereIn("id", invitedIds(reader));
  else if (underInquiry !== undefined) query.where({ underInquiry });
  if (q) query.whereRaw(INCIDENT_MATCHES_SQL, searchBindings(q, reader));
  if (from) query.where("startedAt", ">=", from);
  if (to) query.where("startedAt", "<", to);
  if (type) query.where({ type });
  if (surge) query.where({ surgeId: surge });
  if (grip) query.whereRaw("id in (select incident_id from classifications where grip_level >= ?)", grip);
  if (service)
    query.whereRaw(
      "id in (select incident_id from actions join action_kinds on code = kind where service = ?)",
      service,
    );
}
