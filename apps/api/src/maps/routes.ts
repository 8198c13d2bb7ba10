import type { ImportResult } from "@gripboard/contract";
import type { Response } from "express";
import type { Handlers } from "../http/handlers.ts";
import { problemFor } from "../http/problems.ts";
import { Refusal } from "../refusal.ts";
import type { Services } from "../services.ts";
import { tileVersion } from "../tiles/queries.ts";
import { importMap } from "./import.ts";
import { listMaps } from "./queries.ts";
import { withUpload } from "./upload.ts";

const NDJSON = "application/x-ndjson";

type Import = (onProgress: (fraction: number) => void) => Promise<ImportResult>;

export function mapRoutes(services: Services) {
  const { db, log } = services;
  let importing = false;

  /** The status line goes out with the first progress, so a later failure is the last line. */
  async function answerInLines(response: Response, run: Import): Promise<undefined> {
    const send = (line: object) => response.write(`${JSON.stringify(line)}\n`);
    response.type(NDJSON).set("cache-control", "no-store, no-transform");
    await run((progress) => send({ progress })).then(
      (result) => send({ result }),
      (error) => send({ problem: problemFor(error, log) }),
    );
    response.end();
  }

  return {
    listMaps: async () => ({ items: await listMaps(db), next: null, tileVersion: await tileVersion(db) }),

    async importFile({ query }, { request, response, write }) {
      if (importing) throw new Refusal("import-running");
      importing = true;
      const run: Import = (onProgress) =>
        withUpload(request, (file) => importMap(services, file, { ...query, onProgress, write })).finally(() => {
          importing = false;
        });
      return request.accepts("json", NDJSON) === NDJSON ? answerInLines(response, run) : run(() => {});
    },
  } satisfies Partial<Handlers>;
}
