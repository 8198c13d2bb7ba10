import type { Instant } from "@gripboard/contract";
import { Group, TextInput } from "@mantine/core";
import { useEffect, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { serverNowMs } from "../live/store.ts";
import { useSession } from "../session/session.ts";
import { edgeOfDay, instantOnWallClock, likeliestDate, wallClockAt } from "./zoned-time.ts";

type Props = {
  label: string;
  value: Instant | null;
  onChange(value: Instant | null): void;
  /** Whether a time without a date means its next or its previous occurrence. */
  direction?: "future" | "past";
  /** Says what an empty field means, such as "now". */
  placeholder?: string;
  onEnter?(): void;
  autoFocus?: boolean;
  /** For an owner that keeps its last value while the text can't be read. */
  keepsValue?: boolean;
  /** Lets a date without a time stand for the start or the end of that day. */
  wholeDay?: "start" | "end";
  "data-field"?: string;
};

/**
 * A date and a time in the site's time zone. The time is a text input, because the browser's own may use a 12-hour
 * clock.
 */
export function TimeField({
  label,
  value,
  onChange,
  direction = "future",
  placeholder,
  onEnter,
  autoFocus,
  keepsValue,
  wholeDay,
  ...attributes
}: Props) {
  const { t } = useTranslation();
  const { timeZone } = useSession();
  const [typed, setTyped] = useState<{ value: Instant | null; date: string; time: string; dateIsChosen: boolean }>();
  const [today] = wallClockAt(serverNowMs(), timeZone);
  const [day, clock] = value ? wallClockAt(Date.parse(value), timeZone) : [wholeDay ? "" : today, ""];
  // What was typed is shown for as long as it stands for the value, which a restored draft or a colleague can change.
  const isTyped = typed && (typed.value === value || (keepsValue && typed.value === null));
  const { date, time, dateIsChosen } = isTyped
    ? typed
    : { date: day, time: clock.replace(/:00$/, ""), dateIsChosen: value !== null && day !== today };
  const error = time !== "" && !instantOnWallClock(date, time, timeZone) ? t("fields.timeHint") : "";
  const isGuessed = !dateIsChosen && date !== "" && date !== today;
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.setCustomValidity(error), [error]);

  function onType(text: { date: string; time: string; dateIsChosen: boolean }): void {
    const isWholeDay = wholeDay && text.time === "" && text.dateIsChosen;
    const instant = isWholeDay
      ? edgeOfDay(text.date, wholeDay, timeZone)
      : instantOnWallClock(text.date, text.time, timeZone);
    setTyped({ ...text, value: instant });
    onChange(instant);
  }

  return (
    <Group gap="xs" grow align="end" wrap="nowrap">
      <TextInput
        {...attributes}
        ref={input}
        label={label}
        placeholder={placeholder ?? t("fields.timePattern")}
        value={time}
        onChange={({ target: { value } }) =>
          onType({
            date: dateIsChosen ? date : likeliestDate(value, direction, serverNowMs(), timeZone),
            time: value,
            dateIsChosen,
          })
        }
        onKeyDown={({ key }) => key === "Enter" && !error && onEnter?.()}
        error={Boolean(error)}
        autoComplete="off"
        autoFocus={autoFocus}
        data-autofocus={autoFocus}
      />
      <TextInput
        type="date"
        label={isGuessed && t(direction === "past" ? "common.yesterday" : "common.tomorrow")}
        aria-label={`${label}, ${t("fields.date")}`}
        value={date}
        onChange={({ target }) => onType({ date: target.value, time, dateIsChosen: !wholeDay || target.value !== "" })}
      />
    </Group>
  );
}
