import { type Logger, pino } from "pino";

export type Log = Logger;

/** A database error's other fields quote the row, which can be personal. */
const describeError = (error: unknown) =>
  error instanceof Error ? { stack: error.stack, code: Reflect.get(error, "code") } : { message: String(error) };

export const createLog = (): Log => pino({ base: null, serializers: { err: describeError } }, process.stderr);
