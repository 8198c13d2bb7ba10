import type { ImportKind, ImportResult } from "@gripboard/contract";
import type { Response } from "express";
import type { Handlers } from "../http/handlers.ts";
import { problemFor } from "../http/problems.ts";
import { withLargeUpload } from "../http/upload.ts";
import { importMap } from "../maps/import.ts";
import { importPlaces } from "../places/import.ts";
import { importPlans } from "../plans/files.ts";
import { Refusal } from "../refusal.ts";
import { importCalls } from "../response-times/import.ts";
import type { Services } from "../services.ts";
import { importSubstances } from "../substances/commands.ts";
import { importTracks } from "../tracks/import.ts";

const NDJSON = "application/x-ndjson";

type Import = (onProgress: (fraction: number) => void) => Promise<ImportResult>;

export function importRoutes(services: Services) {
  let importingMap = false;

  function alone(run: Import): Import {
    if (importingMap) throw new Refusal("import-running");
    importingMap = true;
    return (onProgress) =>
      run(onProgress).finally(() => {
        importingMap = false;
      });
  }

  /** The status line goes out with the first progress, so a later failure is the last line. */
  async function answerInLines(response: Response, run: Import): Promise<undefined> {
    const send = (line: object) => response.write(`${JSON.stringify(line)}\n`);
    response.type(NDJSON).set("cache-control", "no-store, no-transform");
    await run((progress) => send({ progress })).then(
      (result) => send({ result }),
      (error) => send({ problem: problemFor(error, services.log) }),
    );
    response.end();
  }

  return {
    async importFile({ params, query }, context) {
      const { request, response, write } = context;
      const imports: Record<ImportKind, () => Import> = {
        map: () =>
          alone((onProgress) =>
            withLargeUpload(request, (file) => importMap(services, file, { ...query, onProgress, write })),
          ),
        tracks: () => (onProgress) => importTracks(services, context, { dryRun: query.dryRun, onProgress }),
        substances: () => () => importSubstances(services.db, context, query.dryRun),
        places: () => () => importPlaces(services, context, query),
        plans: () => (onProgress) => importPlans(services, context, query.dryRun, onProgress),
        calls: () => (onProgress) => importCalls(services, context, { ...query, onProgress }),
      };
      const run = imports[params.kind]();
      return request.accepts("json", NDJSON) === NDJSON ? answerInLines(response, run) : run(() => {});
    },
  } satisfies Partial<Handlers>;
}
