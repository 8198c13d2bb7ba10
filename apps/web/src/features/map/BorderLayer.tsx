import { type LonLat, type Outline, type RegionExtent, type Shape, verticesOf } from "@gripboard/contract";
import { boundsOf } from "@gripboard/temporal";
import { Layer, Source } from "@vis.gl/react-maplibre";
import { circleAround } from "./circle.ts";

const BORDER_COLOUR = "#8672c9";

export const outlinesOf = ({ geometry, circles }: Pick<RegionExtent, "geometry" | "circles">): Outline[] => [
  ...(geometry ? [geometry] : []),
  ...circles.map(({ location, radiusM }) => circleAround(location.coordinates, radiusM)),
];

/** The south-west and north-east corners of the box around the shapes. */
export function cornersOf(...shapes: Shape[]): LonLat[] {
  const [west, south, east, north] = boundsOf(shapes.flatMap(verticesOf));
  return [
    [west, south],
    [east, north],
  ];
}

/** The edge of a region or a division. */
export function BorderLayer({ id, outlines, filled }: { id: string; outlines: Outline[]; filled?: boolean }) {
  return (
    <Source id={id} type="geojson" data={{ type: "GeometryCollection", geometries: outlines }}>
      {filled && <Layer id={`${id}-fill`} type="fill" paint={{ "fill-color": BORDER_COLOUR, "fill-opacity": 0.12 }} />}
      <Layer
        id={id}
        type="line"
        paint={{
          "line-color": BORDER_COLOUR,
          ...(filled ? { "line-width": 1.25 } : { "line-width": 2, "line-dasharray": [4, 1.5, 1, 1.5] }),
        }}
      />
    </Source>
  );
}
