import { incidentState, instantAt } from "@gripboard/contract";
import { Anchor, Group, NativeSelect, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { useRegionId } from "../../live/store.ts";
import { useLookups } from "../../server/lookups.ts";
import { useRead } from "../../server/useRead.ts";
import { useSession } from "../../session/session.ts";
import { useTimeFormat } from "../../ui/time.tsx";
import { useUrlParams } from "../../ui/useUrlParams.ts";
import { instantOnWallClock } from "../../ui/zoned-time.ts";

export const LISTED_STATES = incidentState.exclude(["merged"]);

const GRIP_LEVELS = [1, 2, 3, 4, 5];

/** The list's filters, which are kept in the URL. */
export function useFilter() {
  const { text, number } = useUrlParams();
  const { timeZone } = useSession();
  const timeOf = (day: string | undefined, time: string) =>
    (day && instantOnWallClock(day, time, timeZone)) || undefined;
  const lastSecond = timeOf(text("to"), "23:59:59");
  return {
    region: useRegionId(),
    state: LISTED_STATES.safeParse(text("state")).data,
    q: text("q")?.trim() || undefined,
    from: timeOf(text("from"), "0:00"),
    to: lastSecond && instantAt(Date.parse(lastSecond) + 1000),
    type: text("type"),
    service: text("service"),
    grip: number("grip"),
    surge: number("surge"),
  };
}

export type Filter = ReturnType<typeof useFilter>;

export function Filters() {
  const { t } = useTranslation();
  const { options } = useLookups();
  const { day } = useTimeFormat();
  const { text, set } = useUrlParams();
  const filter = useFilter();
  const surges = useRead("listSurges", { query: { limit: 1000 } }).data?.items ?? [];
  const choice = (
    name: "type" | "service" | "grip" | "surge",
    label: string,
    data: { value: string; label: string }[],
  ) => (
    <NativeSelect
      label={label}
      w={name === "grip" ? "7rem" : "8.5rem"}
      data={[{ value: "", label: t("queue.all") }, ...data]}
      value={filter[name] ?? ""}
      onChange={({ target }) => set({ [name]: target.value })}
    />
  );
  return (
    <Group gap="xs" align="start">
      <TextInput
        type="search"
        label={t("common.search")}
        placeholder={t("incident.searchHint")}
        flex="1 1 11rem"
        maxLength={200}
        value={text("q") ?? ""}
        onChange={({ target }) => set({ q: target.value })}
      />
      {(["from", "to"] as const).map((end) => (
        <TextInput
          key={end}
          type="date"
          w="9rem"
          label={t(`incident.${end}`)}
          defaultValue={text(end)}
          onChange={({ target }) => set({ [end]: target.value })}
        />
      ))}
      {choice(
        "type",
        t("fields.callType"),
        options("call-types", filter.type).sort((a, b) => a.label.localeCompare(b.label)),
      )}
      {choice("service", t("fields.service"), options("services", filter.service))}
      {choice(
        "grip",
        "GRIP",
        GRIP_LEVELS.map((level) => ({ value: String(level), label: t("incident.gripFrom", { level }) })),
      )}
      {surges.length > 0 &&
        choice(
          "surge",
          t("surge.title"),
          surges.map(({ id, name, startedAt }) => ({ value: String(id), label: `${name}, ${day(startedAt)}` })),
        )}
      {filter.surge && (
        <Anchor component={Link} href={`/reports/surge/${filter.surge}`} size="sm" fw={550} mt="1.9rem">
          {t("surge.report")}
        </Anchor>
      )}
    </Group>
  );
}
