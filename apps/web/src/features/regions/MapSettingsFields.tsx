import { type MapSettings, PLACE_LAYERS, pointAt } from "@gripboard/contract";
import { Button, Group, SimpleGrid, Stack, Switch, Text } from "@mantine/core";
import { useMap } from "@vis.gl/react-maplibre";
import type { MapLibreMap } from "maplibre-gl";
import { type ComponentProps, type RefObject, useImperativeHandle, useRef } from "react";
import { useTranslation } from "react-i18next";
import { formatCoordinates } from "../../ui/format.ts";
import { FormMap } from "../map/FormMap.tsx";
import { LayerCheckboxes } from "../map/LayerMenu.tsx";

type Props = Partial<ComponentProps<typeof FormMap>> & {
  value: MapSettings;
  onChange(settings: MapSettings): void;
  /** The text that explains where the map opens while no view is set. */
  defaultViewText: string;
};

function MapRef({ ref }: { ref: RefObject<MapLibreMap | undefined> }) {
  const map = useMap().current?.getMap();
  useImperativeHandle(ref, () => map, [map]);
  return null;
}

/** The centre, zoom and layers of the site, a user or a region. */
export function MapSettingsFields({ value, onChange, defaultViewText, children, initialView, ...mapProps }: Props) {
  const { t, i18n } = useTranslation();
  const map = useRef<MapLibreMap>(undefined);
  const { view, layers } = value;
  function takeView(): void {
    if (!map.current) return;
    const location = pointAt(map.current.getCenter().wrap().toArray());
    onChange({ layers, view: { location, zoom: Math.max(0, Math.round(map.current.getZoom() * 10) / 10) } });
  }
  return (
    <Stack gap="xs">
      <FormMap {...mapProps} initialView={view ? { view } : initialView}>
        <MapRef ref={map} />
        {children}
      </FormMap>
      <Group gap="xs" wrap="nowrap">
        <Text size="sm" flex={1} c={view ? undefined : "dimmed"}>
          {view
            ? t("mapSettings.opensAt", {
                at: formatCoordinates(view.location.coordinates),
                zoom: view.zoom.toLocaleString(i18n.language),
              })
            : defaultViewText}
        </Text>
        {view && (
          <Button size="compact-sm" variant="subtle" flex="none" onClick={() => onChange({ layers, view: null })}>
            {t("mapSettings.clear")}
          </Button>
        )}
        <Button size="compact-sm" variant="default" flex="none" onClick={takeView}>
          {t("mapSettings.useView")}
        </Button>
      </Group>
      <Switch
        label={t("mapSettings.ownLayers")}
        checked={layers !== null}
        onChange={({ target }) => onChange({ view, layers: target.checked ? [...PLACE_LAYERS] : null })}
      />
      {layers && (
        <SimpleGrid cols={2} spacing="xs" verticalSpacing={6}>
          <LayerCheckboxes value={layers} onChange={(next) => onChange({ view, layers: next })} />
        </SimpleGrid>
      )}
    </Stack>
  );
}
