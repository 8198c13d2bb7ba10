import { PLACE_LAYERS, type Place, type PlaceLayer } from "@gripboard/contract";
import { Button, Group, NativeSelect } from "@mantine/core";
import { useDebouncedValue } from "@mantine/hooks";
import { useMap } from "@vis.gl/react-maplibre";
import { useEffect, useState } from "react";
import { useTranslation } from "react-i18next";
import { ImportLink } from "../../../features/imports/ImportLink.tsx";
import { BadgeLayer } from "../../../features/map/BadgeLayer.tsx";
import { BaseMap } from "../../../features/map/BaseMap.tsx";
import { Camera } from "../../../features/map/Camera.tsx";
import css from "../../../features/map/map.module.css";
import { typesIn } from "../../../features/map/place-layers.ts";
import { usePointPicker } from "../../../features/map/usePointPicker.ts";
import { describeCapacity } from "../../../features/plans/describe-capacity.ts";
import { useRegionId } from "../../../live/store.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useRead } from "../../../server/useRead.ts";
import { useRoleAllows } from "../../../session/session.ts";
import { SymbolBadge } from "../../../ui/badges.tsx";
import { formatCoordinates, joinDetails } from "../../../ui/format.ts";
import { Loaded, LoadingOrError } from "../../../ui/Loaded.tsx";
import frame from "../../../ui/layout.module.css";
import { SearchField } from "../../../ui/SearchField.tsx";
import { Hint, Row, Rows, Section } from "../../../ui/Section.tsx";
import { NEUTRAL_COLOUR, PLAN_COLOUR, WATER_COLOUR } from "../../../ui/symbols.ts";
import { PlaceForm } from "./PlaceForm.tsx";

const LISTED = 300;
const PICKABLE = ["listed-places"];

/** Lists the places of one layer: those in the map's view, or those that a search finds anywhere. */
export function Places() {
  const { t, i18n } = useTranslation();
  const { label, lists } = useLookups();
  const editable = useRoleAllows("administer");
  const maps = useRead("listMaps", {});
  const picker = usePointPicker((state) => state.picker);
  const [layer, setLayer] = useState<PlaceLayer>("risk");
  const [bbox, setBbox] = useState<string>();
  const [typed, setTyped] = useState("");
  const [q] = useDebouncedValue(typed.trim(), 150);
  const [chosen, choose] = useState<Place | "new">();
  const types = typesIn(lists, layer);
  const query = useRead(
    "listPlaces",
    { query: { type: types.join(), limit: LISTED, region: useRegionId(), ...(q ? { q } : { bbox }) } },
    { keepPrevious: true },
  );
  const places = query.data?.items ?? [];
  const place = chosen === "new" ? undefined : chosen;
  const styleOf = ({ type, service }: Place) => ({
    icon: service ?? type,
    colour: layer === "water" ? WATER_COLOUR : NEUTRAL_COLOUR,
  });
  const spot = picker?.location ?? place?.location;
  const badges = [
    ...places.map((each) => ({
      id: each.id,
      location: each.location,
      image: `plot/${styleOf(each).icon}/${styleOf(each).colour}`,
      opacity: chosen ? 0.5 : 1,
      label: each.name ?? describeCapacity(each.capacityLPerMin, i18n.language),
    })),
    ...(spot ? [{ location: spot, image: `plot/plot:marker/${PLAN_COLOUR}`, label: "", opacity: 1 }] : []),
  ];

  const tools = editable && (
    <>
      <ImportLink kind="places" type={types[0]} size="compact-sm" />
      <Button size="compact-sm" onClick={() => choose("new")}>
        {t("places.add")}
      </Button>
    </>
  );
  return (
    <>
      <div className={css.map}>
        {maps.data ? (
          <BaseMap
            maps={maps.data}
            pickable={PICKABLE}
            picksPoints={Boolean(picker)}
            onClick={(at, picked) => (picker ? picker.pick(at) : choose(places.find(({ id }) => id === picked?.id)))}
          >
            <BadgeLayer id="listed-places" badges={badges} />
            <Camera
              focus={
                spot && { subject: String(spot.coordinates), parts: [], points: [spot.coordinates, spot.coordinates] }
              }
              closestZoom={17}
            />
            <BoundsListener onChange={setBbox} />
          </BaseMap>
        ) : (
          <LoadingOrError query={maps} />
        )}
      </div>
      <div className={frame.side}>
        <div className={frame.panel}>
          {chosen && editable ? (
            <PlaceForm key={place?.id} place={place} defaultType={types[0] ?? ""} onClose={() => choose(undefined)} />
          ) : (
            <Section title={t("admin.places")} tools={tools}>
              <Group gap="xs" wrap="nowrap">
                <NativeSelect
                  aria-label={t("places.layer")}
                  data={PLACE_LAYERS.map((value) => ({ value, label: t(`places.layers.${value}`) }))}
                  value={layer}
                  onChange={({ target }) => setLayer(PLACE_LAYERS.find((each) => each === target.value) ?? layer)}
                />
                <SearchField flex={1} label={t("common.search")} value={typed} onChange={setTyped} />
              </Group>
              {query.data?.next && <Hint>{t("places.tooMany", { shown: LISTED })}</Hint>}
              <Loaded query={query}>
                {() => (
                  <Rows empty={t(q ? "common.noMatch" : "places.none")}>
                    {places.map((each) => (
                      <Row
                        key={each.id}
                        icon={<SymbolBadge {...styleOf(each)} />}
                        title={each.name ?? label("place-types", each.type)}
                        detail={joinDetails(
                          each.name && label("place-types", each.type),
                          label("services", each.service),
                          !each.name && formatCoordinates(each.location.coordinates),
                          each.note,
                        )}
                        aside={describeCapacity(each.capacityLPerMin, i18n.language)}
                        selected={each.id === place?.id}
                        onSelect={() => choose(each)}
                      />
                    ))}
                  </Rows>
                )}
              </Loaded>
            </Section>
          )}
        </div>
      </div>
    </>
  );
}

function BoundsListener({ onChange }: { onChange(bbox: string): void }) {
  const map = useMap().current?.getMap();
  useEffect(() => {
    if (!map) return;
    const reportBounds = () =>
      onChange(
        map
          .getBounds()
          .toArray()
          .flat()
          .map((degrees) => Math.max(-180, Math.min(180, degrees)).toFixed(5))
          .join(),
      );
    reportBounds();
    return map.on("moveend", reportBounds).unsubscribe;
  }, [map, onChange]);
  return null;
}
