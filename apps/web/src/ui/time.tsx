import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useNow } from "../live/useNow.ts";
import { useSession } from "../session/session.ts";
import { formatDuration } from "./format.ts";

const CLOCK = { hour: "2-digit", minute: "2-digit", hourCycle: "h23" } as const;

/** Times are 24-hour and in the centre's zone, wherever the browser is. */
export function useTimeFormat() {
  const { timeZone } = useSession();
  const locale = useTranslation().i18n.language === "nl" ? "nl-NL" : "en-GB";
  return useMemo(() => {
    const formatter = (options: Intl.DateTimeFormatOptions) => {
      const { format } = new Intl.DateTimeFormat(locale, { timeZone, ...options });
      return (instant: string | number) => format(new Date(instant));
    };
    return {
      time: formatter({ ...CLOCK, second: "2-digit" }),
      minute: formatter(CLOCK),
      day: formatter({ day: "numeric", month: "short", year: "numeric" }),
      dayAndTime: formatter({ day: "numeric", month: "short", year: "numeric", ...CLOCK }),
    };
  }, [locale, timeZone]);
}

export function Time({ at }: { at: string }) {
  const { time, dayAndTime } = useTimeFormat();
  return (
    <time dateTime={at} title={dayAndTime(at)}>
      {time(at)}
    </time>
  );
}

/** A running timer. */
export function Elapsed({ since }: { since: string }) {
  return <span className="figures">{formatDuration((useNow() - Date.parse(since)) / 1000)}</span>;
}
