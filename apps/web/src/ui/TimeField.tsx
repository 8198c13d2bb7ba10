import type { Instant } from "@gripboard/contract";
import { Group, TextInput } from "@mantine/core";
import { useEffect, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { serverNowMs } from "../live/store.ts";
import { useSession } from "../session/session.ts";
import { instantOnWallClock, likeliestDate, wallClockAt } from "./zoned-time.ts";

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
};

/**
 * A date and a time in the site's time zone. The time is a text input, because the browser's own may use a 12-hour
 * clock.
 */
export function TimeField({ label, value, onChange, direction = "future", placeholder, onEnter, autoFocus }: Props) {
  const { t } = useTranslation();
  const { timeZone } = useSession();
  const [[date, time], setTyped] = useState((): [string, string] => {
    const [day, clock] = wallClockAt(value ? Date.parse(value) : serverNowMs(), timeZone);
    return [day, value ? clock.replace(/:00$/, "") : ""];
  });
  const [dateIsChosen, setDateIsChosen] = useState(date !== wallClockAt(serverNowMs(), timeZone)[0]);
  const error = time !== "" && !instantOnWallClock(date, time, timeZone) ? t("fields.timeHint") : "";
  const isGuessed = !dateIsChosen && date !== wallClockAt(serverNowMs(), timeZone)[0];
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.setCustomValidity(error), [error]);

  function onType(...typed: [date: string, time: string]): void {
    setTyped(typed);
    onChange(instantOnWallClock(...typed, timeZone));
  }

  return (
    <Group gap="xs" grow align="end" wrap="nowrap">
      <TextInput
        ref={input}
        label={label}
        placeholder={placeholder ?? t("fields.timePattern")}
        value={time}
        onChange={({ target: { value } }) =>
          onType(dateIsChosen ? date : likeliestDate(value, direction, serverNowMs(), timeZone), value)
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
        onChange={({ target }) => {
          setDateIsChosen(true);
          onType(target.value, time);
        }}
      />
    </Group>
  );
}
