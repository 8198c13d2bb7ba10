import type { Id, ImportResult } from "@gripboard/contract";
import type { AddressServices } from "../../geo/addresses/gazetteer.ts";
import { createGazetteerCache } from "../../geo/addresses/gazetteer.ts";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { prepareWideTiles } from "../../geo/tiles/wide-tiles.ts";
import { openChunks } from "../../platform/database/chunks.ts";
import type { ImportOrder } from "../../platform/imports/job.ts";
import { ImportJob } from "../../platform/imports/job.ts";
import { retryingIfOvertaken } from "../../platform/imports/staging.ts";
import type { RunJob } from "../../platform/jobs/runner.ts";
import type { Claim } from "../../platform/jobs/store.ts";
import { writeUnder } from "../../platform/jobs/store.ts";
import type { Services } from "../../platform/services.ts";
import { withSavedFile } from "../../platform/temporary-file.ts";
import type { Surroundings } from "../../platform/threads/tasks.ts";
import { databaseTask } from "../../platform/threads/tasks.ts";
import { IMPORTERS } from "./importers.ts";

type ImportFile = { order: ImportOrder; userId: Id; path: string };

function importFromFile({ order, userId, path }: ImportFile, surroundings: Surroundings): Promise<ImportResult> {
  const { db } = surroundings;
  const extras = { db, gazetteer: createGazetteerCache(surroundings), teamId: order.teamId };
  return retryingIfOvertaken(() =>
    new ImportJob(surroundings, userId, path, order).run((job) => IMPORTERS[order.kind].run(job, extras)),
  );
}

/** With a claim, the import only takes effect while that holds. */
export const importInThread = databaseTask("import", "imports", (file: ImportFile & { claim?: Claim }, surroundings) =>
  importFromFile(file, {
    ...surroundings,
    write: file.claim ? writeUnder(file.claim, surroundings.write) : surroundings.write,
  }),
);

export function importRunner(
  services: RoadServices & AddressServices & Services<"feed">,
): RunJob<ImportOrder, ImportResult> {
  return async ({ id, attempts, input: order, userId }, options) => {
    const { content } = await openChunks(services.db, "jobChunks", { jobId: id });
    const result = await withSavedFile(content, (path) =>
      importInThread(services, { order, userId, path, claim: { id, attempts } }, options),
    );
    services.feed.wake();
    // Whoever has imported a map or places expects to find and route by them at once.
    if (order.kind === "map")
      await Promise.all([services.roadGraph.fresh(), services.gazetteer.fresh(), prepareWideTiles(services)]);
    if (order.kind === "places") await services.gazetteer.fresh();
    return result;
  };
}
