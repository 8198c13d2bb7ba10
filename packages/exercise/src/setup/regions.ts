import { type Box, type Client, type Outline, pointAt } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { boundsOfMap } from "../map-queries.ts";
import { exerciseText } from "../texts/exercise-text.ts";

const LEVELS = [exerciseText("level.province"), exerciseText("level.municipality"), exerciseText("level.district")];

/** Regions extend about a kilometre beyond the map, so that the outermost houses are inside. */
const MARGIN_DEG = 0.01;

/** The western municipality takes this share of the map's width. */
const WEST_SHARE = 0.6;

const outlineOf = ([west, south, east, north]: Box): Outline => ({
  type: "Polygon",
  coordinates: [
    [
      [west, south],
      [east, south],
      [east, north],
      [west, north],
      [west, south],
    ],
  ],
});

/** Divides any map into two made-up municipalities, and makes a region of each of the four kinds. */
export async function ensureRegions(admin: Client): Promise<void> {
  if ((await admin.call("listDivisions", {})).items.length > 0) return;
  const [west, south, east, north] = await boundsOfMap(admin);
  const lon = west + (east - west) * WEST_SHARE;
  const lat = (south + north) / 2;
  const bottom = south - MARGIN_DEG;
  const top = north + MARGIN_DEG;
  const province = await admin.call("createDivision", { body: { name: exerciseText("division.province") } });
  const menuEntry = (name: string) => ({ name, label: name, inMenu: true, levels: LEVELS });

  const halves = {
    [exerciseText("region.west")]: outlineOf([west - MARGIN_DEG, bottom, lon, top]),
    [exerciseText("region.east")]: outlineOf([lon, bottom, east + MARGIN_DEG, top]),
  };
  const regionIds = [];
  for (const [side, geometry] of Object.entries(halves)) {
    const { id } = await admin.call("createDivision", {
      body: { name: exerciseText("division.municipality", { side }), parentId: province.id, geometry },
    });
    await admin.call("createDivision", { body: { name: exerciseText("division.district", { side }), parentId: id } });
    regionIds.push((await admin.call("createRegion", { body: { ...menuEntry(side), shape: { divisionId: id } } })).id);
  }
  // The central region's radius is a quarter of the map's height, rounded to 100 m.
  const radiusM = Math.max(100, Math.round(distanceM([lon, south], [lon, north]) / 400) * 100);
  const shapes = {
    [exerciseText("region.westAndEast")]: { regionIds },
    [exerciseText("region.centre")]: { location: pointAt([lon, lat]), radiusM },
    [exerciseText("region.north")]: { geometry: outlineOf([west - MARGIN_DEG, lat, east + MARGIN_DEG, top]) },
  };
  for (const [name, shape] of Object.entries(shapes))
    await admin.call("createRegion", { body: { ...menuEntry(name), shape } });
  await admin.call("editSettings", { body: { regionsMenu: true } });
}
