import { type LookupValue, type Message, type MessageArgs, message } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { normaliseName, valueNamed } from "../input/names.ts";
import { asArray, asText, parseDecimal } from "../input/values.ts";
import { parseTime } from "../time/parse-time.ts";
import { instantOfLocalTime } from "../time/time-zone.ts";
import { type Columns, DAYS, type ValueFormat, type Vocabulary } from "./imroi.ts";

/** Why a plan is skipped. Takes one of the message codes that start with `plan-error-`. */
export class PlanError extends Error {
  readonly reason: Message;

  constructor(...args: MessageArgs) {
    const reason = message(...args);
    super(reason.message);
    this.reason = reason;
  }
}

export type ValueContext = Vocabulary & { timeZone: string; warnOnce(...warning: MessageArgs): void };

const ENGLISH_DAYS = ["mo", "tu", "we", "th", "fr", "sa", "su"];

/** Parses days of the week such as "ma,di", "ma-vr" and "maandag t/m vrijdag". Monday is 1. */
function parseDays(text: string): number[] | undefined {
  const dayOf = (name: string) =>
    Math.max(...[DAYS, ENGLISH_DAYS].map((days) => days.indexOf(name.trim().slice(0, 2)))) + 1;
  const days = text
    .toLowerCase()
    .split(/[,;]/)
    .flatMap((part) => {
      const [first = 0, last = first, third] = part.split(/[-–]|t\/m/).map(dayOf);
      if (!first || !last || third !== undefined || /\w\s+\w/.test(part.replace("t/m", "-"))) return 0;
      return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, step) => ((first + step - 1) % 7) + 1);
    });
  return days.includes(0) ? undefined : [...new Set(days)];
}

function parseValidity(
  text: string,
  format: "start" | "end",
  { timeZone, warnOnce }: ValueContext,
): string | null | undefined {
  const isDay = !text.includes(":");
  const time = parseTime(isDay ? `${text} 00:00` : text);
  // A database writes "no end" as a date in the year 9999.
  if (format === "end" && /\b9999\b|^infinity$/.test(text)) return null;
  if (!time || time.ms < 0 || time.ms > Date.UTC(9999, 0)) return undefined;
  if ((time.monthFirstMs ?? time.ms) !== time.ms) warnOnce("plans-assumed-day-first");
  return time.hasZone
    ? new Date(time.ms).toISOString()
    : instantOfLocalTime(time.ms + (isDay && format === "end" ? DAY_MS : 0), timeZone);
}

/** Returns undefined for a value that can't be read. */
function parseValue(raw: unknown, text: string, format: ValueFormat, context: ValueContext): unknown {
  const { lists, users, warnOnce } = context;
  switch (format) {
    case "text":
      return text;
    case "number":
      // Text such as "2.000" is refused, because it means two in one country and two thousand in another.
      return (typeof raw === "string" && /^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) || Number.isNaN(parseDecimal(raw))
        ? undefined
        : parseDecimal(raw);
    case "digits":
      return /^(?:un ?)?(\d{1,4})(?:\.0)?$/i.exec(text)?.[1]?.padStart(4, "0");
    case "start":
    case "end":
      return parseValidity(text, format, context);
    case "days":
      return parseDays(text);
    case "clock":
      return /^(\d\d?)[:.](\d\d)(?::00)?$/.exec(text)?.slice(1).join(":").padStart(5, "0");
    case "user": {
      const user = users.find(({ username }) => username.toLowerCase() === text.toLowerCase());
      if (!user) warnOnce("plans-unknown-users");
      return user?.id ?? null;
    }
    default: {
      if ("words" in format)
        return Object.entries(format.words).find((names) =>
          names.some((name) => normaliseName(name) === normaliseName(text)),
        )?.[0];
      const values: LookupValue[] = lists[format.list];
      return valueNamed(values, text)?.code;
    }
  }
}

/** These fields can't be empty, so an empty cell leaves them at their stored or default value. */
const NEVER_EMPTY = ["type", "status", "changeKind", "days", "from", "to", "rotationDeg"];

/** Reads a feature's properties into fields. A column that the file doesn't have gives no field. */
export function readProperties(
  properties: Map<string, unknown>,
  columns: Columns,
  context: ValueContext,
): Record<string, unknown> {
  const fields = Object.entries(columns).flatMap(([column, [field, format]]) => {
    const raw = properties.get(normaliseName(column));
    const text = (Array.isArray(raw) ? asArray(raw).map(asText).join() : asText(raw)).trim();
    if (raw === undefined || (text === "" && NEVER_EMPTY.includes(field))) return [];
    const value = text === "" ? null : parseValue(raw, text, format, context);
    if (value === undefined) throw new PlanError("plan-error-unreadable-value", { text: text.slice(0, 60), column });
    return [[field, value]];
  });
  return Object.fromEntries(fields);
}
