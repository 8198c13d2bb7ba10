import { type DestinationStream, type Logger, pino } from "pino";

export type Log = Logger;

export const LOG_LEVELS = ["debug", "info", "warn", "error", "silent"] as const;

/** Error messages from databases and parsers quote the offending value, which can be personal or secret. */
const withoutQuotes = (message: string) => message.replace(/["'“].*["'”]/s, "…");

function describeError(error: unknown): object {
  if (error instanceof AggregateError) return describeError(error.errors[0]);
  if (!(error instanceof Error)) return { message: withoutQuotes(String(error)) };
  return {
    type: error.name,
    message: withoutQuotes(error.message),
    code: Reflect.get(error, "code"),
    constraint: Reflect.get(error, "constraint"),
    stack: error.stack?.split("\n").filter((line) => /^ {4}at .*:\d+\)?$/.test(line)),
  };
}

/** Creates a logger that writes one line of JSON for each event. */
export function createLog(level: (typeof LOG_LEVELS)[number], destination: DestinationStream = process.stderr): Log {
  const format = {
    timestamp: pino.stdTimeFunctions.isoTime,
    formatters: { level: (name: string) => ({ level: name }) },
  };
  return pino({ level, base: null, serializers: { err: describeError }, ...format }, destination);
}
