import { openAsBlob } from "node:fs";
import { access, constants, stat } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { builtFile } from "../../platform/built-file.ts";
import type { Config } from "../../platform/config.ts";
import type { DatabaseLocation } from "../../platform/database/open.ts";
import { OperatorError } from "../../platform/operator-error.ts";

export const WEB_FOLDER = fileURLToPath(builtFile("web"));

export const realDataLocation = ({ databaseUrl, dataFolder }: Config): DatabaseLocation =>
  databaseUrl ? { url: databaseUrl } : { folder: join(dataFolder, "database") };

export async function openFile(path: string): Promise<Blob> {
  const isFile = await access(path, constants.R_OK).then(
    async () => (await stat(path)).isFile(),
    () => false,
  );
  if (!isFile) throw new OperatorError(`There is no readable file at ${path}.`);
  return openAsBlob(path);
}
