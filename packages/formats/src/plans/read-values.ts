import { type LookupValue, type Message, type MessageArgs, message } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { plainName, valueNamed } from "../input/names.ts";
import { decimalOf, itemsOf, textOf } from "../input/values.ts";
import { instantOfLocalTime } from "../time/time-zone.ts";
import { parseTime } from "../time/written-time.ts";
import { type Columns, DAYS, type Form, type Vocabulary } from "./imroi.ts";

/** What is wrong with one feature, in the file's own column names. */
export class Flaw extends Error {
  readonly reason: Message;

  constructor(...args: MessageArgs) {
    const reason = message(...args);
    super(reason.message);
    this.reason = reason;
  }
}

export type Reading = Vocabulary & { timeZone: string; warnOnce(...warning: MessageArgs): void };

const ENGLISH_DAYS = ["mo", "tu", "we", "th", "fr", "sa", "su"];

/** "ma,di", "ma-vr" and "maandag t/m vrijdag". */
function daysOf(text: string): number[] | undefined {
  const dayOf = (name: string) =>
    Math.max(...[DAYS, ENGLISH_DAYS].map((days) => days.indexOf(name.trim().slice(0, 2)))) + 1;
  const days = text
    .toLowerCase()
    .split(/[,;]/)
    .flatMap((part) => {
      const [first = 0, last = first, surplus] = part.split(/[-–]|t\/m/).map(dayOf);
      if (!first || !last || surplus !== undefined || /\w\s+\w/.test(part.replace("t/m", "-"))) return 0;
      return Array.from({ length: ((last - first + 7) % 7) + 1 }, (_, step) => ((first + step - 1) % 7) + 1);
    });
  return days.includes(0) ? undefined : [...new Set(days)];
}

function instantOf(text: string, form: "start" | "end", { timeZone, warnOnce }: Reading): string | null | undefined {
  const isDay = !text.includes(":");
  const time = parseTime(isDay ? `${text} 00:00` : text);
  // A database writes "no end" as a date in the year 9999.
  if (form === "end" && /\b9999\b|^infinity$/.test(text)) return null;
  if (!time || time.ms < 0 || time.ms > Date.UTC(9999, 0)) return undefined;
  if ((time.monthFirstMs ?? time.ms) !== time.ms) warnOnce("plans-assumed-day-first");
  return time.hasZone
    ? new Date(time.ms).toISOString()
    : instantOfLocalTime(time.ms + (isDay && form === "end" ? DAY_MS : 0), timeZone);
}

/** Undefined where it can't be read. */
function parsed(given: unknown, text: string, form: Form, reading: Reading): unknown {
  const { lists, users, warnOnce } = reading;
  switch (form) {
    case "text":
      return text;
    case "number":
      // "2.000" is two in one country and two thousand in the next.
      return (typeof given === "string" && /^[1-9]\d{0,2}[.,]\d{3}$/.test(text)) || Number.isNaN(decimalOf(given))
        ? undefined
        : decimalOf(given);
    case "digits":
      return /^(?:un ?)?(\d{1,4})(?:\.0)?$/i.exec(text)?.[1]?.padStart(4, "0");
    case "start":
    case "end":
      return instantOf(text, form, reading);
    case "days":
      return daysOf(text);
    case "clock":
      return /^(\d\d?)[:.](\d\d)(?::00)?$/.exec(text)?.slice(1).join(":").padStart(5, "0");
    case "user": {
      const user = users.find(({ username }) => username.toLowerCase() === text.toLowerCase());
      if (!user) warnOnce("plans-unknown-users");
      return user?.id ?? null;
    }
    default: {
      if ("words" in form)
        return Object.entries(form.words).find((names) =>
          names.some((name) => plainName(name) === plainName(text)),
        )?.[0];
      const values: LookupValue[] = lists[form.list];
      return valueNamed(values, text)?.code;
    }
  }
}

/** These fields can't be empty. An empty column leaves them as they are, or as they are by default. */
const NEVER_EMPTY = ["type", "status", "changeKind", "days", "from", "to", "rotationDeg"];

/** A column that the file doesn't have gives no field. */
export function fieldsFrom(
  properties: Map<string, unknown>,
  columns: Columns,
  reading: Reading,
): Record<string, unknown> {
  const fields = Object.entries(columns).flatMap(([column, [field, form]]) => {
    const given = properties.get(plainName(column));
    const text = (Array.isArray(given) ? itemsOf(given).map(textOf).join() : textOf(given)).trim();
    if (given === undefined || (text === "" && NEVER_EMPTY.includes(field))) return [];
    const value = text === "" ? null : parsed(given, text, form, reading);
    if (value === undefined) throw new Flaw("plan-error-unreadable-value", { text: text.slice(0, 60), column });
    return [[field, value]];
  });
  return Object.fromEntries(fields);
}
