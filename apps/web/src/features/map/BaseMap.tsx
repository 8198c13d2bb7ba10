import { isSecondPress } from "../../ui/second-press.ts";
import "maplibre-gl/dist/maplibre-gl.css";
import "./map.css";
import { type Box, FICTIONAL_TOWN, type LonLat, type MapExtract, PLACE_LAYERS } from "@gripboard/contract";
import { Center, useComputedColorScheme } from "@mantine/core";
import {
  AttributionControl,
  type MapLayerMouseEvent,
  Map as MapLibre,
  NavigationControl,
  ScaleControl,
} from "@vis.gl/react-maplibre";
import type { MapLibreMap } from "maplibre-gl";
import workerUrl from "maplibre-gl/dist/maplibre-gl-worker.mjs?worker&url";
import { type ReactNode, useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { Empty } from "../../ui/Loaded.tsx";
import { baseStyle } from "./base-style.ts";
import { ChosenRegionLayer, type InitialView, viewStateOf } from "./ChosenRegionLayer.tsx";
import { useMapChoices, useMapSetting } from "./choices.ts";
import { drawMarker, PIXEL_RATIO } from "./marker-images.ts";
import { PALETTES, type Palette } from "./palette.ts";
import { typesIn } from "./place-layers.ts";

type Props = {
  /** What a phone has kept from an older release has no `baseTileVersion`. */
  maps: { items: MapExtract[]; tileVersion: string; baseTileVersion?: string };
  /** The layers whose features can be clicked. */
  pickable?: string[];
  /** Shows a crosshair, for when a click anywhere on the map picks a point. */
  picksPoints?: boolean;
  /** The map is embedded in a page: scrolling passes over it, and its position is not written to the URL. */
  inPage?: boolean;
  /** The factor by which CSS or printing enlarges the map. It is drawn at a higher resolution to stay sharp. */
  magnification?: number;
  /** Preserves the drawing buffer, because a WebGL canvas otherwise prints blank. */
  forPrint?: boolean;
  /** Overrides the starting position from the map settings. */
  initialView?: InitialView;
  /** The map is part of a form: the wheel zooms it, but its position is not written to the URL. */
  inForm?: boolean;
  onClick?(at: LonLat, picked: Record<string, unknown> | undefined): void;
  children: ReactNode;
};

const WORLD: Box = [-170, -55, 170, 70];
const CREDIT = '© <a href="https://www.openstreetmap.org/copyright" target="_blank">OpenStreetMap</a> contributors';

export const usePalette = (): Palette =>
  PALETTES[useComputedColorScheme(undefined, { getInitialValueInEffect: false })];

function drawMarkersOnDemand(map: MapLibreMap): void {
  map.setMissingStyleImageResolver((name) => {
    const image = drawMarker(name);
    if (image && !map.hasImage(name)) map.addImage(name, image, { pixelRatio: PIXEL_RATIO });
  });
}

export function BaseMap({
  maps,
  pickable,
  picksPoints,
  inPage,
  magnification,
  forPrint,
  initialView,
  inForm,
  onClick,
  children,
}: Props) {
  const { t, i18n } = useTranslation();
  const palette = usePalette();
  const layers = useMapChoices((choices) => choices.layers);
  const setting = useMapSetting();
  const { lists } = useLookups();
  const style = useMemo(() => {
    const hidden = PLACE_LAYERS.flatMap((layer) => (layers.includes(layer) ? [] : typesIn(lists, layer)));
    // Embedded maps, as in reports and on the wall, leave out external layers so that they never wait for another
    // server.
    const extras = inPage ? [] : setting.extraLayers.filter(({ id }) => layers.includes(id));
    const versions = { base: maps.baseTileVersion ?? maps.tileVersion, places: maps.tileVersion };
    return baseStyle(palette, versions, hidden, extras);
  }, [palette, maps.tileVersion, maps.baseTileVersion, layers, setting.extraLayers, lists, inPage]);
  const [hovering, setHovering] = useState(false);
  const [failed, setFailed] = useState(false);
  const largest = maps.items.toSorted((a, b) => b.roads - a.roads)[0];
  const credit = maps.items.length === 1 && largest?.name === FICTIONAL_TOWN ? t("map.fictional") : CREDIT;
  if (failed)
    return (
      <Center h="100%">
        <Empty>{t("map.cannotDraw")}</Empty>
      </Center>
    );

  return (
    <MapLibre
      // MapLibre reads its labels and initial view only once, so a new key recreates it when they change.
      key={`${i18n.language} ${Boolean(largest)}`}
      ref={(map) => void (map && drawMarkersOnDemand(map.getMap()))}
      workerUrl={workerUrl}
      mapStyle={style}
      initialViewState={
        (initialView && viewStateOf(initialView)) ??
        viewInUrl() ??
        viewStateOf(setting) ?? { bounds: largest?.bounds ?? WORLD }
      }
      onMoveEnd={({ viewState: { zoom, latitude, longitude } }) =>
        inPage ||
        inForm ||
        history.replaceState(history.state, "", `#${zoom.toFixed(2)}/${latitude.toFixed(5)}/${longitude.toFixed(5)}`)
      }
      locale={{
        "CooperativeGesturesHandler.MobileHelpText": t("map.twoFingers"),
        "CooperativeGesturesHandler.WindowsHelpText": t("map.withKey", { key: "Ctrl" }),
        "CooperativeGesturesHandler.MacHelpText": t("map.withKey", { key: "⌘" }),
        "Map.Title": t("map.title"),
        "NavigationControl.ZoomIn": t("map.zoomIn"),
        "NavigationControl.ZoomOut": t("map.zoomOut"),
      }}
      cooperativeGestures={inPage}
      pixelRatio={magnification && magnification * devicePixelRatio}
      canvasContextAttributes={{ preserveDrawingBuffer: forPrint }}
      maxZoom={19}
      maxPitch={0}
      dragRotate={false}
      doubleClickZoom={!picksPoints}
      // With this off, MapLibre loads raster tiles as images, which is all that the content security policy allows for
      // other servers.
      refreshExpiredTiles={false}
      fadeDuration={0}
      attributionControl={false}
      interactiveLayerIds={pickable}
      cursor={picksPoints ? "crosshair" : hovering ? "pointer" : undefined}
      onMouseEnter={() => setHovering(true)}
      onMouseLeave={() => setHovering(false)}
      onClick={({ lngLat, features }: MapLayerMouseEvent) =>
        isSecondPress() || onClick?.(lngLat.wrap().toArray(), features?.[0]?.properties)
      }
      onLoad={({ target }) => {
        target.keyboard.disableRotation();
        target.touchZoomRotate.disableRotation();
      }}
      // An error without a target means that the browser could not create the map. Other errors are about tiles, which
      // are retried.
      onError={({ target }) => !target && setFailed(true)}
    >
      <NavigationControl showCompass={false} position="top-right" />
      <ScaleControl position="bottom-left" />
      <AttributionControl compact={false} key={credit} customAttribution={credit} />
      {!inPage && !inForm && <ChosenRegionLayer fallback={largest?.bounds ?? WORLD} />}
      {children}
    </MapLibre>
  );
}

/** The map position in the URL, written as `#zoom/latitude/longitude`. */
export function viewInUrl(): { zoom: number; latitude: number; longitude: number } | undefined {
  const [zoom = Number.NaN, latitude = Number.NaN, longitude = Number.NaN] = location.hash
    .slice(1)
    .split("/")
    .map(Number);
  return zoom >= 0 && Math.abs(latitude) <= 85 && Number.isFinite(longitude)
    ? { zoom, latitude, longitude }
    : undefined;
}
