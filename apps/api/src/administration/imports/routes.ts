import type { ImportKind, ImportResult } from "@gripboard/contract";
import type { Response } from "express";
import { withAdvisoryLock } from "../../platform/database/locks.ts";
import { importDivisions } from "../../geo/divisions/import.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { problemFor } from "../../platform/http/problems.ts";
import { withLargeUpload } from "../../platform/http/upload.ts";
import { importMap } from "../../geo/maps/import.ts";
import { importDepartments, importVehicles } from "../../organisation/departments/import.ts";
import { importPlaces } from "../../geo/places/import.ts";
import { importPlans } from "../../planning/plans/files.ts";
import { Refusal } from "../../platform/refusal.ts";
import { importRegions } from "../../geo/regions/import.ts";
import { importCalls } from "../../views/response-times/import.ts";
import type { Services } from "../../app/services.ts";
import { importSubstances } from "../../hazmat/substances/import.ts";
import { importTeams } from "../../organisation/teams/import.ts";
import { importTracks } from "../../organisation/tracks/import.ts";
import { importUsers } from "../../organisation/users/import.ts";
import { type Imported, ImportJob } from "../../platform/imports/job.ts";

const NDJSON = "application/x-ndjson";

type Import = (onProgress: (fraction: number) => void) => Promise<ImportResult>;

const IMPORTERS: Record<Exclude<ImportKind, "map">, (job: ImportJob) => Promise<Imported>> = {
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
  tracks: importTracks,
};

export function importRoutes(services: Services) {
  let importingMap = false;

  function alone(run: Import): Import {
    const busy = new Refusal("import-running");
    if (importingMap) throw busy;
    importingMap = true;
    return (onProgress) =>
      withAdvisoryLock(services.db, "mapImport", () => run(onProgress), busy).finally(() => {
        importingMap = false;
      });
  }

  /** The status line goes out with the first progress, so a later failure is the last line. */
  async function answerInLines(response: Response, run: Import): Promise<undefined> {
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
      const importer = kind === "map" ? importMapFile : IMPORTERS[kind];
      const start: Import = (onProgress) => new ImportJob(services, context, kind, query, onProgress).run(importer);
      const run = kind === "map" ? alone(start) : start;
      return request.accepts("json", NDJSON) === NDJSON ? answerInLines(response, run) : run(() => {});
    },
  } satisfies Partial<Handlers>;
}
