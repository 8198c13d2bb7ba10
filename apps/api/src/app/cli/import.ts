import type { Id } from "@gripboard/contract";
import { ApiError, type ImportKind, type ImportPreview, type RequestOf } from "@gripboard/contract";
import type { Config } from "../../platform/config.ts";
import { withAdminClient } from "./connect.ts";
import { openFile } from "./paths.ts";
import { print, progressBar } from "./terminal.ts";

type ImportFlags = Omit<NonNullable<RequestOf<"importFile">["query"]>, "dryRun" | "nest"> & {
  dryRun?: boolean;
  nest?: boolean;
};

function printColumns({ fields, columns }: ImportPreview): void {
  for (const { field, column } of fields) if (column) print(`${field} = ${column}`);
  const unused = columns.flatMap(({ name }) => (fields.some(({ column }) => column === name) ? [] : name));
  const unfilled = fields.flatMap(({ field, column }) => (column ? [] : field));
  if (unused.length > 0) print(`Columns that aren't read: ${unused.join(", ")}`);
  if (unfilled.length > 0) print(`Fields without a column: ${unfilled.join(", ")}`);
}

export async function importFile(
  config: Config,
  kind: ImportKind,
  path: string,
  { dryRun = false, nest = true, ...flags }: ImportFlags,
) {
  const file = await openFile(path);
  await withAdminClient(config, async (client) => {
    const bar = progressBar(dryRun ? "Reading" : "Importing");
    const request = { params: { kind }, query: { ...flags, nest: String(nest), dryRun: String(dryRun) } };
    let jobId: Id | undefined;
    // An import is a job, which would go on without this command.
    const cancel = async () => {
      if (!jobId) process.exit(130);
      await client.call("cancelJob", { params: { id: jobId } }).catch(() => {});
    };
    process.once("SIGINT", cancel);
    const { imported, skipped, warnings, preview } = await client
      .importFile(request, file, (fraction, id) => {
        jobId = id;
        bar.show(fraction);
      })
      .finally(bar.finish)
      .catch((error) => {
        if (error instanceof ApiError && error.problem.preview) printColumns(error.problem.preview);
        throw error;
      });
    if (preview) printColumns(preview);
    for (const { row, message } of warnings) print(`Warning${row ? `, row ${row}` : ""}: ${message}`);
    for (const [what, count] of Object.entries(preview?.counts ?? {})) print(`${what}: ${count}`);
    print(`${dryRun ? "Would import" : "Imported"} ${imported}, skipped ${skipped}.`);
  });
}
