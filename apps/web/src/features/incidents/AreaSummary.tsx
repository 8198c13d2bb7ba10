import { type AreaContents, type Outline, type Point, ringsOf } from "@gripboard/contract";
import { polygonZone } from "@gripboard/temporal";
import { Stack, Text } from "@mantine/core";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { useLive } from "../../live/store.ts";
import { useLookups } from "../../server/lookups.ts";
import { useRead } from "../../server/useRead.ts";
import { Facts } from "../../ui/Facts.tsx";
import { formatArea, joinDetails } from "../../ui/format.ts";
import { Loaded } from "../../ui/Loaded.tsx";

type Props = {
  geometry: Outline;
  /** Gives a note to show after a vulnerable object's name, and a rank to sort those objects by. */
  noteOn?(location: Point): { text: string; rank: number } | undefined;
  /** Leaves the summary line unbolded, for use under another heading. */
  unbolded?: boolean;
};

/** The size of an area, and the addresses, places and teams inside it. */
export function AreaSummary({ geometry, noteOn, unbolded }: Props) {
  const { t, i18n } = useTranslation();
  const { label } = useLookups();
  const query = useRead("getAreaContents", { body: { geometry } });
  // The teams inside are found in the browser, because they move and the screen may be showing a replay.
  const zone = useMemo(() => polygonZone(ringsOf(geometry)), [geometry]);
  const inside = useLive(({ world, positions }) =>
    [...positions]
      .flatMap(([id, { location }]) => (zone.contains(location.coordinates) && world.team.get(id)?.callSign) || [])
      .sort()
      .join("\n"),
  );
  const namesOf = (places: AreaContents["places"], of: string) =>
    places
      .filter(({ concern }) => concern === of)
      .sort((a, b) => (noteOn?.(a.location)?.rank ?? 0) - (noteOn?.(b.location)?.rank ?? 0))
      .map(({ name, type, location }) => {
        const note = of === "vulnerable" && noteOn?.(location);
        return `${name ?? label("place-types", type)}${note ? ` (${note.text})` : ""}`;
      });
  return (
    <Loaded query={query}>
      {({ areaM2, addresses, places }) => {
        const lists = [
          ["vulnerable", namesOf(places, "vulnerable")],
          ["risk", namesOf(places, "risk")],
          ["teams", inside ? inside.split("\n") : []],
        ] as const;
        return (
          <Stack gap={4}>
            <Text size="sm" fw={unbolded ? undefined : 600}>
              {joinDetails(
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
