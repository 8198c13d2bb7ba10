import { z } from "zod";
import { badField, Refusal } from "../refusal.ts";
import { toCamelCase } from "./naming.ts";

const FOREIGN_KEY_VIOLATION = "23503";
const UNIQUE_VIOLATION = "23505";
const STATEMENT_TIMED_OUT = "57014";
const LOCK_NOT_AVAILABLE = "55P03";
const IDLE_FOR_TOO_LONG = "25P03";
const DEADLOCK = "40P01";

/** PostgreSQL's code, and the operating system's for a temporary file. */
const DISK_FULL = ["53100", "ENOSPC"];

/** SQLSTATEs for a lost connection, a server that is shutting down, full, read-only or refusing us, and the socket's own errors. */
const UNAVAILABLE_CODE =
  /^(08|57P|53300|55000|25006|25P03|3D000|28|ECONN|ETIMEDOUT|EPIPE|E(HOST|NET)UNREACH|ENOTFOUND|EAI_AGAIN)/;
const UNAVAILABLE_MESSAGE =
  /Connection terminated|connection error and is not queryable|was closed and is not queryable|Timeout acquiring|timeout expired/;

/** Creates an error with PostgreSQL's SQLSTATE for a connection failure. */
export const connectionLost = (message: string) => Object.assign(new Error(message), { code: "08006" });

const databaseError = z.object({
  message: z.string(),
  code: z.string().default(""),
  detail: z.string().default(""),
  table: z.string().default(""),
  constraint: z.string().default(""),
});

/** Returns a `catch` handler for a deletion, which throws `refusal` if another row still refers to the deleted one. */
export const refuseIfReferenced = (refusal: Refusal) => (error: unknown) => {
  throw databaseError.safeParse(error).data?.code === FOREIGN_KEY_VIOLATION ? refusal : error;
};

/** Whether a statement gave up waiting for a row or a table. */
export const isLockTimeout = (error: unknown): boolean =>
  [LOCK_NOT_AVAILABLE, DEADLOCK].includes(databaseError.safeParse(error).data?.code ?? "");

/**
 * Whether a transaction was ended while this server stood still. It then certainly hasn't committed: either PostgreSQL
 * says so, or the driver refused to send its next statement.
 */
export function wasEndedWhileIdle(error: unknown): boolean {
  const { code, message = "" } = databaseError.safeParse(error).data ?? {};
  return code === IDLE_FOR_TOO_LONG || message.includes("is not queryable");
}

/** Turns a constraint violation or a database outage into a refusal. */
export function refusalForDatabaseFault(error: unknown): Refusal | undefined {
  const { data } = databaseError.safeParse(error);
  if (!data) return undefined;
  const { message, code, detail, table, constraint } = data;
  if (code === UNIQUE_VIOLATION)
    return new Refusal("already-exists", { value: /\)=\((.*)\)/s.exec(detail)?.[1] ?? "" });
  if (code === FOREIGN_KEY_VIOLATION) {
    return badField(toCamelCase(constraint.slice(`${table}_`.length, -"_fkey".length)), "unknown-reference");
  }
  if (isLockTimeout(error)) return new Refusal("record-locked");
  if (code === STATEMENT_TIMED_OUT) return new Refusal("database-slow");
  if (DISK_FULL.includes(code)) return new Refusal("disk-full");
  return UNAVAILABLE_CODE.test(code) || UNAVAILABLE_MESSAGE.test(message) ? new Refusal("database-away") : undefined;
}
