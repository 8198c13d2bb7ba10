import type { ImportKind, ImportResult } from "@gripboard/contract";
import type { Response } from "express";
import type { AddressServices } from "../../geo/addresses/names.ts";
import { importDivisions } from "../../geo/divisions/import.ts";
import type { MapServices } from "../../geo/maps/import.ts";
import { importMap } from "../../geo/maps/import.ts";
import { importPlaces } from "../../geo/places/import.ts";
import { importRegions } from "../../geo/regions/import.ts";
import { importSubstances } from "../../hazmat/substances/import.ts";
import { importDepartments, importVehicles } from "../../organisation/departments/import.ts";
import { importTeams } from "../../organisation/teams/import.ts";
import { importTracks } from "../../organisation/tracks/import.ts";
import { importUsers } from "../../organisation/users/import.ts";
import { importPlans } from "../../planning/plans/files.ts";
import { withAdvisoryLock } from "../../platform/database/locks.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { problemFor } from "../../platform/http/problems.ts";
import { withLargeUpload } from "../../platform/http/upload.ts";
import type { ImportServices } from "../../platform/imports/job.ts";
import { type Imported, ImportJob } from "../../platform/imports/job.ts";
import { Refusal } from "../../platform/refusal.ts";
import type { Services } from "../../platform/services.ts";
import { importCalls } from "../../views/response-times/import.ts";

const NDJSON = "application/x-ndjson";

type RunImport = (onProgress: (fraction: number) => void) => Promise<ImportResult>;

const IMPORTERS: Record<
  Exclude<ImportKind, "map">,
  (job: ImportJob, addresses: AddressServices) => Promise<Imported>
> = {
  divisions: importDivisions,
  regions: importRegions,
  places: importPlaces,
  departments: importDepartments,
  vehicles: importVehicles,
  teams: importTeams,
  users: importUsers,
  plans: importPlans,
  substances: importSubstances,
  calls: importCalls,
  tracks: (job) => importTracks(job),
};

const MAX_ATTEMPTS = 4;

/** An import starts again if a colleague has changed the same kind of record while it was being prepared. */
async function untilNotOvertaken(attempt: () => Promise<ImportResult>): Promise<ImportResult> {
  for (let attempts = 1; ; attempts++) {
    try {
      return await attempt();
    } catch (error) {
      const isOvertaken = error instanceof Refusal && error.problem.code === "changed-meanwhile";
      if (!isOvertaken || attempts === MAX_ATTEMPTS) throw error;
    }
  }
}

export function importRoutes(services: ImportServices & MapServices & Services<"log">) {
  let importingMap = false;

  function oneMapAtATime(run: RunImport): RunImport {
    const busy = new Refusal("import-running");
    if (importingMap) throw busy;
    importingMap = true;
    return (onProgress) =>
      withAdvisoryLock(services.db, "mapImport", () => run(onProgress), busy).finally(() => {
        importingMap = false;
      });
  }

  /**
   * Streams progress as NDJSON. The HTTP status is sent with the first line, so a failure is reported in the last line.
   */
  async function streamProgress(response: Response, run: RunImport): Promise<undefined> {
    const send = (line: object) => response.write(`${JSON.stringify(line)}\n`);
    response.type(NDJSON).set({ "cache-control": "no-store, no-transform", "x-accel-buffering": "no" });
    await run((progress) => send({ progress })).then(
      (result) => send({ result }),
      (error) => send({ problem: problemFor(error, services.log) }),
    );
    response.end();
  }

  return {
    async importFile({ params: { kind }, query }, context) {
      const { request, response, write } = context;
      const importMapFile = ({ onProgress }: ImportJob) =>
        withLargeUpload(request, (file) => importMap(services, file, { ...query, onProgress, write }));
      const importer = kind === "map" ? importMapFile : (job: ImportJob) => IMPORTERS[kind](job, services);
      const start: RunImport = (onProgress) =>
        untilNotOvertaken(() => new ImportJob(services, context, kind, query, onProgress).run(importer));
      const run = kind === "map" ? oneMapAtATime(start) : start;
      return request.accepts("json", NDJSON) === NDJSON ? streamProgress(response, run) : run(() => {});
    },
  } satisfies Partial<Handlers>;
}
