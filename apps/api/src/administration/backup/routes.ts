import { createReadStream } from "node:fs";
import { pipeline } from "node:stream/promises";
import type { Handlers } from "../../platform/http/handlers.ts";
import type { Services } from "../../platform/services.ts";
import { withTemporaryFile } from "../../platform/temporary-file.ts";
import { writeBackup } from "./write.ts";

export const backupRoutes = ({ db }: Services<"db">) =>
  ({
    // The backup goes to a file first. A slow download would otherwise keep the snapshot open, which blocks the
    // embedded database.
    getBackup: (_, { response }) =>
      withTemporaryFile(async (path) => {
        await writeBackup(db, path);
        await pipeline(createReadStream(path), response.attachment("gripboard-backup.gz").type("application/gzip"));
      }),
  }) satisfies Partial<Handlers>;
