import { pipeline } from "node:stream/promises";
import { MAX_ARCHIVED_REPORT_BYTES } from "@gripboard/contract";
import { getIncident } from "../../dispatch/incidents/queries.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { readUpload } from "../../platform/http/upload.ts";
import type { Services } from "../../platform/services.ts";
import { filesOf } from "./files.ts";
import { zipped } from "./zip.ts";

export const archiveRoutes = (services: Services<"db" | "clock" | "exercise">) =>
  ({
    async getArchive({ params }, { who, request, response }) {
      const incident = await getIncident(services.db, params.id, who);
      const reports = await readUpload(request, MAX_ARCHIVED_REPORT_BYTES);
      response.attachment(`incident-${incident.id}.zip`).type("application/zip");
      await pipeline(zipped(filesOf(services, incident, reports)), response);
    },
  }) satisfies Partial<Handlers>;
