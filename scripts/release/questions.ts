import { type Id, instantAt } from "@gripboard/contract";
import { DAY_MS, HOUR_MS, MINUTE_MS } from "@gripboard/temporal";
import { gridPoint } from "./tiny-map.ts";

type Sample = { nowMs: number; majorId: Id; expiredId: Id };

/** The paths whose answers are recorded, for a reader who sees everything and for one who sees nothing private. */
export function pathsToRecord({ nowMs, majorId, expiredId }: Sample): { admin: string[]; viewer: string[] } {
  const ago = (ms: number) => instantAt(nowMs - ms);
  const major = `/api/incidents/${majorId}`;
  const moments = [
    `at=${ago(75 * MINUTE_MS)}`,
    `at=${ago(30 * MINUTE_MS)}`,
    `knownAt=${ago(30 * MINUTE_MS)}`,
    `at=${ago(0)}`,
  ];
  const history = [
    "/api/picture",
    ...moments.map((moment) => `/api/picture?${moment}`),
    `/api/picture?at=${ago(399.5 * DAY_MS)}`,
    `${major}/log?limit=1000`,
    `/api/incidents/${expiredId}/log`,
    `/api/replay?from=${ago(HOUR_MS)}&to=${ago(0)}`,
  ];
  const reports = [
    ...moments.flatMap((moment) => [`${major}?${moment}`, `${major}/hours?${moment}`]),
    `${major}/moving-regions`,
    `${major}/trajectories`,
    `/api/timeline?from=${ago(DAY_MS)}&to=${ago(0)}`,
    `/api/response-times?from=2026-01-01T00:00:00Z&to=${ago(0)}`,
  ];
  const lists = ["incidents", "lookups", "settings", "substances", "users", "departments", "vehicles", "places"];
  const moreLists = ["plans", "regions", "divisions", "trackers", "audit?limit=300"];
  const single = ["plans/1", "teams/1/track", "documents/1", "alerts/1.xml"];
  const onTheMap = ["addresses?q=oefenstraat", `route?from=${gridPoint(0, 0)}&to=${gridPoint(9, 9)}`];
  return {
    admin: [...history, ...reports, ...[...lists, ...moreLists, ...single, ...onTheMap].map((path) => `/api/${path}`)],
    viewer: history,
  };
}
