import type { Id, Instant, LonLat, Point } from "@gripboard/contract";
import { instantAt } from "@gripboard/contract";
import { type Forecast, MAX_FEED_ITEM_BYTES, readForecast } from "@gripboard/formats";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "@gripboard/temporal";
import { reportWeather } from "../../command/weather/commands.ts";
import { listMaps } from "../../geo/maps/queries.ts";
import { rowsOf } from "../../platform/database/sql.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import type { Version } from "../../platform/outbound/get.ts";
import { found } from "../../platform/refusal.ts";
import type { Poll, PollResult } from "../feeds/poll.ts";
import { forecastUrl, placeOf } from "./address.ts";
import { currentHour, reportFor } from "./report.ts";

/** With these two, a site stays below half of the 10,000 requests a day that Open-Meteo allows. */
const MAX_INCIDENTS = 50;
const MIN_FRESH_MS = 15 * MINUTE_MS;
const MAX_FRESH_MS = 2 * HOUR_MS;

/** Where the feed is tried while no incident needs it, if there is no map either. */
const ANYWHERE: LonLat = [5, 52];

/** Disasters, gas and fires, in that order. A storm's jobs are left out. */
const NEEDING_WEATHER = `
  select id, st_asgeojson(location)::json as location from incidents, lateral (
    select exists (select from plumes where incident_id = incidents.id)
        or exists (select from templates where incident_id = incidents.id) as has_gas,
      (select family from call_types where code = incidents.type) as family
  ) kind
  where state = 'open' and (
    grip_level > 0 or disaster_type is not null or has_gas or family = 'fire'
    or exists (select from weather where incident_id = incidents.id and not is_model)
    or family is null and exists (select from actions where incident_id = incidents.id and kind = 'fire')
  )
  order by has_gas desc, grip_level desc, id desc limit ${MAX_INCIDENTS}`;

type Cached = { place: string; forecast: Forecast; version: Version | null; expiresAt: Instant };

/** MET Norway's terms ask that nothing is fetched before `Expires`, and after that only if it has changed. */
async function refresh({ feed, clock, fetch, store }: Poll, place: string, cached?: Cached): Promise<Cached> {
  const request = { url: forecastUrl(feed.url, place), version: cached?.version, maxBytes: MAX_FEED_ITEM_BYTES };
  const { body, version, freshForMs } = await fetch(request);
  const forecast = body ? await readForecast(body) : found(cached, "forecast").forecast;
  currentHour(forecast, clock());
  const expiresAt = instantAt(clock() + Math.min(MAX_FRESH_MS, Math.max(MIN_FRESH_MS, freshForMs)));
  const row = { place, forecast, version, expiresAt };
  await store(async (db) => {
    await db("forecasts")
      .where("expiresAt", "<", instantAt(clock() - DAY_MS))
      .delete();
    await db("forecasts")
      .insert({ ...row, feedId: feed.id })
      .onConflict(["feedId", "place"])
      .merge();
  });
  return row;
}

async function report({ db, clock, write }: Poll, incidentId: Id, forecast: Forecast): Promise<void> {
  const request = reportFor(forecast, await partsOf(db, "weather", incidentId), clock());
  if (!request) return;
  await write({ userId: null, system: forecast.source }, async (tx) => {
    const { state } = await tx.get("incident", incidentId);
    return state === "open" ? (await reportWeather(tx, incidentId, request)).id : 0;
  });
}

/** Of several weather feeds, the first that works is used. */
export async function pollWeather(poll: Poll): Promise<PollResult> {
  const { db, clock, feed } = poll;
  const better = await db("feeds")
    .where({ kind: "weather", active: true, problem: null, reason: null })
    .where("id", "<", feed.id)
    .first("id");
  const incidents = better ? [] : await rowsOf<{ id: Id; location: Point }>(db, NEEDING_WEATHER);
  const mustProve = !feed.workedAt || feed.problem || feed.reason;
  if (incidents.length === 0 && !mustProve) return undefined;

  const rows: Cached[] = await db("forecasts").where({ feedId: feed.id });
  const cache = new Map(rows.map((row) => [row.place, row]));
  let hasAsked = false;
  async function forecastAt(location: LonLat): Promise<Forecast> {
    const place = placeOf(location);
    let cached = cache.get(place);
    if (!cached || Date.parse(cached.expiresAt) <= clock()) {
      cached = await refresh(poll, place, cached);
      cache.set(place, cached);
      hasAsked = true;
    }
    return cached.forecast;
  }

  for (const { id, location } of incidents) await report(poll, id, await forecastAt(location.coordinates));
  if (incidents.length === 0) {
    const [west, south] = (await listMaps(db))[0]?.bounds ?? ANYWHERE;
    await forecastAt([west, south]);
  }
  return hasAsked || mustProve ? { itemCount: incidents.length } : undefined;
}
