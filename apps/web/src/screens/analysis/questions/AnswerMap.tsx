import { type LonLat, type Outline, pointAt, type Shape, verticesOf } from "@gripboard/contract";
import { boundsOf } from "@gripboard/temporal";
import { Layer, Source } from "@vis.gl/react-maplibre";
import { useMemo } from "react";
import { useTranslation } from "react-i18next";
import { BadgeLayer } from "../../../features/map/BadgeLayer.tsx";
import { BaseMap, usePalette } from "../../../features/map/BaseMap.tsx";
import { Camera } from "../../../features/map/Camera.tsx";
import { circleAround } from "../../../features/map/circle.ts";
import { FIRST_LABEL_LAYER, Lines } from "../../../features/map/Lines.tsx";
import { Sketch } from "../../../features/map/Sketch.tsx";
import { useRead } from "../../../server/useRead.ts";
import { LoadingOrError } from "../../../ui/Loaded.tsx";
import css from "../styles/analysis.module.css";
import type { Row } from "./answers.ts";
import type { QuestionState } from "./question.ts";

/** With more results than this, markers would cover each other, so they are drawn as dots. */
const MAX_BADGES = 300;

const formatLonLat = (spot: LonLat) => spot.map((degrees) => degrees.toFixed(5)).join();

const NO_ROWS: Row[] = [];

/**
 * `subject` identifies the question that the rows answer. It is undefined while the rows still belong to the previous
 * question.
 */
type Props = { state: QuestionState; rows: Row[] | undefined; selected: Row | undefined; subject: string | undefined };

export function AnswerMap({ state, rows = NO_ROWS, selected, subject }: Props) {
  const { t } = useTranslation();
  const maps = useRead("listMaps", {});
  const { question, locationMode, geometry, centre, radiusM, set } = state;
  const outline =
    geometry ?? (centre && question !== "nearest" ? circleAround(centre.coordinates, radiusM) : undefined);
  const isDrawing = locationMode === "drawn" && !geometry;
  const shapes: Shape[] = selected
    ? [selected.geometry]
    : [...[outline ?? centre ?? []].flat(), ...rows.map((row) => row.geometry)];
  const [west, south, east, north] = boundsOf(shapes.flatMap(verticesOf));
  const points: LonLat[] = [
    [west, south],
    [east, north],
  ];
  const focus = subject && shapes.length > 0 ? { subject: `${subject} ${points}`, parts: [], points } : undefined;

  return (
    <div className={css.map}>
      {maps.data ? (
        <BaseMap
          maps={maps.data}
          picksPoints={isDrawing || locationMode === "point"}
          onClick={(at) => locationMode === "point" && set({ point: formatLonLat(at) })}
        >
          <Layers outline={outline} centre={centre} rows={rows} selected={selected} />
          <Camera focus={focus} marginPx={64} closestZoom={16} />
          {isDrawing && (
            <Sketch
              mode="polygon"
              onDrawn={(shape) => set({ area: verticesOf(shape).slice(0, -1).map(formatLonLat).join("_") })}
            />
          )}
        </BaseMap>
      ) : (
        <LoadingOrError query={maps} />
      )}
      {(isDrawing || locationMode === "point") && (
        <div className={css.note}>{t(isDrawing ? "drawings.hints.polygon" : "analysis.prompts.point")}</div>
      )}
    </div>
  );
}

function Layers({
  outline,
  centre,
  rows,
  selected,
}: {
  outline?: Outline;
  centre: QuestionState["centre"];
  rows: Row[];
  selected?: Row;
}) {
  const { route, halo, markerText, danger } = usePalette();
  const linesOf = (some: Row[]) => ({
    type: "MultiLineString" as const,
    coordinates: some.flatMap(({ geometry }) => (geometry.type === "LineString" ? [geometry.coordinates] : [])),
  });
  const badges = useMemo(
    () =>
      rows.flatMap((row) => {
        const [first] = verticesOf(row.geometry);
        return first && row.image
          ? {
              location: pointAt(first),
              image: row.image,
              label: row.label,
              opacity: selected && row !== selected ? 0.35 : 1,
            }
          : [];
      }),
    [rows, selected],
  );
  return (
    <>
      <Source
        id="asked"
        type="geojson"
        data={{ type: "GeometryCollection", geometries: [outline ?? [], centre ?? []].flat() }}
      >
        <Layer
          id="asked-fill"
          type="fill"
          beforeId={FIRST_LABEL_LAYER}
          paint={{ "fill-color": markerText, "fill-opacity": 0.07 }}
        />
        <Layer
          id="asked-edge"
          type="line"
          beforeId={FIRST_LABEL_LAYER}
          paint={{ "line-color": markerText, "line-width": 2, "line-dasharray": [3, 2] }}
        />
        <Layer
          id="asked-centre"
          type="circle"
          filter={["==", ["geometry-type"], "Point"]}
          paint={{ "circle-color": danger, "circle-radius": 6, "circle-stroke-color": halo, "circle-stroke-width": 2 }}
        />
      </Source>
      <Lines
        id="ways"
        data={linesOf(rows)}
        paints={[{ "line-color": route, "line-width": 3, "line-opacity": selected ? 0.3 : 0.75 }]}
      />
      <Lines
        id="selected-way"
        data={linesOf(selected ? [selected] : [])}
        paints={[
          { "line-color": halo, "line-width": 8 },
          { "line-color": route, "line-width": 5 },
        ]}
      />
      {badges.length > MAX_BADGES ? (
        <Source
          id="dots"
          type="geojson"
          data={{ type: "MultiPoint", coordinates: badges.map(({ location }) => location.coordinates) }}
        >
          <Layer id="dots" type="circle" paint={{ "circle-color": route, "circle-radius": 3, "circle-opacity": 0.6 }} />
        </Source>
      ) : null}
      <BadgeLayer
        id="answers"
        badges={badges.length > MAX_BADGES ? badges.filter(({ opacity }) => selected && opacity === 1) : badges}
      />
    </>
  );
}
