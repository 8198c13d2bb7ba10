import type { AreaContents, Outline } from "@gripboard/contract";
import { Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Facts } from "../../desk/Panel.tsx";
import { useLookups } from "../../server/lookups.ts";
import { useRead } from "../../server/useRead.ts";
import { formatArea } from "../../ui/format.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { dotted } from "../Section.tsx";

/** Teams move in and out. */
const REFRESH_MS = 10_000;

/** An outline's size, and what lies in it. */
export function Contents({ geometry }: { geometry: Outline }) {
  const { t, i18n } = useTranslation();
  const { label } = useLookups();
  const query = useRead("getAreaContents", { body: { geometry } }, { everyMs: REFRESH_MS });
  const named = (places: AreaContents["places"], of: string) =>
    places.filter(({ concern }) => concern === of).map(({ name, type }) => name ?? label("place-types", type));
  return (
    <Loaded query={query}>
      {({ areaM2, addresses, places, teams }) => {
        const lists = [
          ["vulnerable", named(places, "vulnerable")],
          ["risk", named(places, "risk")],
          ["teams", teams.map(({ callSign }) => callSign)],
        ] as const;
        return (
          <Stack gap={4}>
            <Text size="sm" fw={600}>
              {dotted(
                formatArea(areaM2, i18n.language),
                t("areas.addresses", { count: addresses }),
                ...lists.map(([name, { length }]) => t(`areas.counted.${name}`, { count: length })),
              )}
            </Text>
            <Facts facts={lists.map(([name, names]) => [t(`areas.listed.${name}`), names.join(", ")])} />
          </Stack>
        );
      }}
    </Loaded>
  );
}
