import type { Instant } from "@gripboard/contract";
import { Group, TextInput } from "@mantine/core";
import { useEffect, useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { serverNowMs } from "../live/store.ts";
import { useSession } from "../session/session.ts";
import { instantOnWallClock, wallClockAt } from "./zoned-time.ts";

type Props = { label: string; value: Instant | null; onChange(value: Instant | null): void; autoFocus?: boolean };

/** A time of day in the centre's zone, today unless the user says otherwise. The browser's own field may be 12-hour. */
export function TimeField({ label, value, onChange, autoFocus }: Props) {
  const { t } = useTranslation();
  const { timeZone } = useSession();
  const [[date, time], setTyped] = useState((): [string, string] => {
    const [day, clock] = wallClockAt(value ? Date.parse(value) : serverNowMs(), timeZone);
    return [day, value ? clock.replace(/:00$/, "") : ""];
  });
  const unreadable = time !== "" && !instantOnWallClock(date, time, timeZone) ? t("fields.timeHint") : "";
  const input = useRef<HTMLInputElement>(null);
  useEffect(() => input.current?.setCustomValidity(unreadable), [unreadable]);

  function type(...typed: [date: string, time: string]): void {
    setTyped(typed);
    onChange(instantOnWallClock(...typed, timeZone));
  }

  return (
    <Group gap="xs" grow align="end" wrap="nowrap">
      <TextInput
        ref={input}
        label={label}
        placeholder="14:30"
        value={time}
        onChange={({ target }) => type(date, target.value)}
        error={Boolean(unreadable)}
        autoComplete="off"
        autoFocus={autoFocus}
      />
      <TextInput
        type="date"
        aria-label={`${label}, ${t("fields.date")}`}
        value={date}
        onChange={({ target }) => type(target.value, time)}
      />
    </Group>
  );
}
