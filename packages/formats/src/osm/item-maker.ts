import type { Box, LonLat } from "@gripboard/contract";
import { locationOf } from "../coordinates/location.ts";
import { type Area, centreOf, wind } from "../geometry/area.ts";
import { assembleArea } from "../geometry/assemble-area.ts";
import { boxAround, boxContains, boxesMeet, geometryTouches, lineTouches } from "../geometry/box.ts";
import { cleanText } from "../input/clean-text.ts";
import type { Pacer } from "../input/pacer.ts";
import type { Batches } from "./batches.ts";
import { Districts } from "./districts.ts";
import { isId, type OsmElement, type OsmNode, type OsmRelation, type OsmWay } from "./element.ts";
import { IdTable } from "./id-table.ts";
import type { MapItem } from "./map-item.ts";
import type { Survey } from "./survey.ts";
import { drivingOn } from "./tags/access.ts";
import { areaStyle, lineStyles } from "./tags/base-map.ts";
import { districtClassOf, isSite, nameOf, sitesOf } from "./tags/sites.ts";
import { type Run, runsOf, splitAtBarriers } from "./way-lines.ts";

/** Turns OpenStreetMap's objects into items. Of an object that comes twice, the first usable copy counts. */
export class ItemMaker {
  readonly districts = new Districts();
  readonly #done = { node: new IdTable(0), way: new IdTable(0) };
  readonly #survey: Survey;
  readonly #batches: Batches;
  readonly #bbox: Box | undefined;

  constructor(survey: Survey, batches: Batches, bbox: Box | undefined) {
    this.#survey = survey;
    this.#batches = batches;
    this.#bbox = bbox;
  }

  give(item: MapItem): void {
    if (!this.#bbox || itemTouches(this.#bbox, item)) this.#batches.add(item);
  }

  node(node: OsmNode): void {
    const { id, tags, location } = node;
    if (!location || !isId(id)) {
      this.#batches.skip("invalid", node);
      return;
    }
    if (tags.size === 0) return;
    // A town's node may lie outside the box while its boundary reaches in.
    const isDistrict = tags.has("place") && districtClassOf(tags) !== null;
    const isWanted = isDistrict || ((!this.#bbox || boxContains(this.#bbox, location)) && isSite(tags));
    if (!isWanted || !this.#done.node.add(id)) return;
    this.#sites(node, location);
    if (isDistrict) this.#district(node, location, null);
  }

  way(way: OsmWay): void {
    if (!isId(way.id)) {
      this.#batches.skip("invalid", way);
      return;
    }
    this.#survey.relations.remember(way);
    if (way.tags.size === 0) return;

    const points = this.#survey.nodes.locate(way);
    const located = points.filter((point) => point !== null);
    const middle = way.centre ?? located[Math.floor(located.length / 2)];
    if (!middle) {
      if (!this.#survey.isPartial) this.#batches.skip("unlocated", way);
      return;
    }
    if (this.#isOutside([middle, ...located])) return;
    // `out center` gives enough for a school, but not for a street.
    if (located.length === 0 && !isSite(way.tags) && !districtClassOf(way.tags)) {
      this.#batches.skip("unlocated", way);
      return;
    }
    if (!this.#done.way.add(way.id)) return;

    this.#lines(way, runsOf(way.refs, points));
    const ring = located.length === points.length ? wind(located, "outer") : null;
    this.#area(way, ring && { type: "Polygon", coordinates: [ring] }, true, middle);
  }

  async relation(relation: OsmRelation, pacer: Pacer): Promise<void> {
    const lines = { outer: [] as LonLat[][], inner: [] as LonLat[][] };
    const corners = relation.centre ? [relation.centre] : [];
    let hasEveryOuter = true;

    for (const member of relation.ways) {
      if (pacer.isDue) await pacer.rest();
      const points = this.#survey.nodes.locate(this.#survey.relations.outlineOf(member));
      const line = points.filter((point) => point !== null);
      const role = member.role === "inner" ? "inner" : "outer";
      if (line.length >= 2 && line.length === points.length) lines[role].push(line);
      else if (role === "outer") hasEveryOuter = false;
      const [west, south, east, north] = boxAround(line);
      if (line.length > 0) corners.push([west, south], [east, north]);
    }
    if (this.#isOutside(corners)) return;

    const { area, isWhole } = await assembleArea(lines, pacer);
    this.#area(relation, area, isWhole && hasEveryOuter, relation.centre ?? lines.outer[0]?.[0] ?? null);
  }

  #isOutside(points: LonLat[]): boolean {
    return this.#bbox !== undefined && !boxesMeet(this.#bbox, boxAround(points));
  }

  #lines({ tags }: OsmWay, runs: Run[]): void {
    const styles = lineStyles(tags);
    if (styles.length === 0) return;
    // Callers know a motorway by its number.
    const name = nameOf(tags) ?? (tags.has("highway") ? cleanText(tags.get("ref")) : null);
    const driving = drivingOn(tags);

    for (const run of runs) {
      for (const style of styles) {
        this.give({ kind: "shape", ...style, name, geometry: { type: "LineString", coordinates: run.coordinates } });
      }
      if (!driving) continue;
      for (const part of splitAtBarriers(run, this.#survey.barriers)) {
        this.give({ kind: "road", ...driving, name, ...part });
      }
    }
  }

  /** `fallback` stands in for the centre, so that a school cut by the extract's edge is still a place. */
  #area(element: OsmWay | OsmRelation, area: Area | null, isWhole: boolean, fallback: LonLat | null): void {
    const { tags, centre } = element;
    const style = areaStyle(tags);
    if (style && area) this.give({ kind: "shape", ...style, name: nameOf(tags), geometry: area });
    else if (style && !centre) this.#batches.skip("unclosed", element);

    if (!isSite(tags) && !districtClassOf(tags)) return;
    const location = area ? locationOf(...centreOf(area)) : fallback;
    if (!location) return;
    this.#sites(element, location);
    // Part of a boundary would put addresses in the wrong district.
    if (area && isWhole) this.#district(element, location, area);
    else if (centre) this.#district(element, centre, null);
  }

  #sites(element: OsmElement, location: LonLat): void {
    const sites = sitesOf(element, location);
    for (const site of sites) this.give(site);
    if (element.tags.has("addr:housenumber") && sites[0]?.kind !== "address") this.#batches.skip("streetless", element);
  }

  #district({ tags }: OsmElement, location: LonLat, boundary: Area | null): void {
    const name = nameOf(tags);
    const districtClass = districtClassOf(tags);
    if (name && districtClass) this.districts.add({ kind: "district", name, class: districtClass, location, boundary });
  }
}

function itemTouches(box: Box, item: MapItem): boolean {
  if (item.kind === "road") return lineTouches(box, item.coordinates);
  if (item.kind === "shape") return geometryTouches(box, item.geometry);
  if (item.kind === "district" && item.boundary) return geometryTouches(box, item.boundary);
  return boxContains(box, item.location);
}
