import type { ImportKind, ImportResult } from "@gripboard/contract";
import type { Response } from "express";
import { withAdvisoryLock } from "../database/locks.ts";
import { importDivisions } from "../divisions/import.ts";
import type { Handlers } from "../http/handlers.ts";
import { problemFor } from "../http/problems.ts";
import { withLargeUpload } from "../http/upload.ts";
import { importMap } from "../maps/import.ts";
import { importDepartments, importVehicles } from "../organisation/import.ts";
import { importPlaces } from "../places/import.ts";
import { importPlans } from "../plans/files.ts";
import { Refusal } from "../refusal.ts";
import { importRegions } from "../regions/import.ts";
import { importCalls } from "../response-times/import.ts";
import type { Services } from "../services.ts";
import { importSubstances } from "../substances/import.ts";
import { importTeams } from "../teams/import.ts";
import { importTracks } from "../tracks/import.ts";
import { importUsers } from "../users/import.ts";
import { type Imported, ImportJob } from "./job.ts";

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
