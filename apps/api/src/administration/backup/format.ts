import { z } from "zod";

/*
 * A backup is gzipped lines of JSON: a header, batches of rows, and a total row count that shows it is complete.
 * Rows are in PostgreSQL's own text form, which both engines read back exactly. With a passphrase, that file is
 * wrapped in the format of age.
 */

export const header = z.object({
  format: z.literal("gripboard-backup"),
  migrations: z.array(z.string()),
  /** The latest hash of the journal. A backup from before the chain has none. */
  journalHead: z.object({ seq: z.number(), hash: z.string() }).nullish(),
});

export const line = z.union([
  z.object({ table: z.string(), rows: z.array(z.string()) }),
  z.object({ totalRows: z.int() }),
]);

export type BackupLine = z.infer<typeof header> | z.infer<typeof line>;
