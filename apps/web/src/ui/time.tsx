import { MINUTE_MS } from "@gripboard/temporal";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { dateLocaleOf } from "../language/catalogue.ts";
import { serverNowMs } from "../live/store.ts";
import { useNow } from "../live/useNow.ts";
import { useSession } from "../session/session.ts";
import { formatDuration, formatMinutes } from "./format.ts";

type Format = (instant: string | number) => string;

const CLOCK = { hour: "2-digit", minute: "2-digit", hourCycle: "h23" } as const;

/** Times use the 24-hour clock and the site's time zone, wherever the browser is. */
export function useTimeFormat() {
  const { timeZone } = useSession();
  const locale = dateLocaleOf(useTranslation().i18n.language);
  return useMemo(() => {
    const formatter = (options: Intl.DateTimeFormatOptions) => {
      const { format } = new Intl.DateTimeFormat(locale, { timeZone, ...options });
      return (instant: string | number) => format(new Date(instant));
    };
    const minute = formatter(CLOCK);
    const day = formatter({ day: "numeric", month: "short", year: "numeric" });
    const time = formatter({ ...CLOCK, second: "2-digit" });
    const dayAndSecond = formatter({ day: "numeric", month: "short", ...CLOCK, second: "2-digit" });
    const dayAndMinute = formatter({ day: "numeric", month: "short", ...CLOCK });
    const year = formatter({ year: "numeric" });
    const dayAndTime = formatter({ day: "numeric", month: "short", year: "numeric", ...CLOCK });
    const inFull = formatter({
      day: "numeric",
      month: "short",
      year: "numeric",
      ...CLOCK,
      second: "2-digit",
    });
    const shortest =
      (today: Format, thisYear: Format, other: Format): Format =>
      (instant) =>
        (day(instant) === day(serverNowMs()) ? today : year(instant) === year(serverNowMs()) ? thisYear : other)(
          instant,
        );
    return {
      /** Hours and minutes. The date is added when it isn't today, and the year when it isn't this year. */
      compactTime: shortest(minute, dayAndMinute, dayAndTime),
      compactTimeWithSeconds: shortest(time, dayAndSecond, inFull),
      time,
      minute,
      day,
      dayAndTime,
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

export function Age({ of }: { of: string }) {
  const { t } = useTranslation();
  const ageMs = useNow(10) - Date.parse(of);
  return (
    <time dateTime={of} title={useTimeFormat().dayAndTime(of)}>
      {ageMs < MINUTE_MS ? t("common.justNow") : t("common.ago", { span: formatMinutes(ageMs, t) })}
    </time>
  );
}

export function Period({ of: { startedAt, endedAt } }: { of: { startedAt: string; endedAt: string | null } }) {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  return (
    <span className="figures">
      {endedAt
        ? `${compactTime(startedAt)}–${compactTime(endedAt)}`
        : t("common.since", { time: compactTime(startedAt) })}
    </span>
  );
}
