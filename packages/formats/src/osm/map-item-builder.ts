import type { Box, LonLat } from "@gripboard/contract";
import { locationOf } from "../coordinates/location.ts";
import { type Area, centreOf, orientRing } from "../geometry/area.ts";
import { assembleArea } from "../geometry/assemble-area.ts";
import { boundingBox, boxContains, boxesIntersect, geometryTouches, lineTouches } from "../geometry/box.ts";
import { cleanText } from "../input/clean-text.ts";
import type { TimeSlicer } from "../input/time-slicer.ts";
import type { Batches } from "./batches.ts";
import { Districts } from "./districts.ts";
import { isId, type OsmElement, type OsmNode, type OsmRelation, type OsmWay } from "./element.ts";
import type { MapItem, TurnRestriction } from "./map-item.ts";
import type { OsmIndex } from "./osm-index.ts";
import { PagedIds } from "./paged-ids.ts";
import { isFerry, roadAccessOf } from "./tags/access.ts";
import { areaStyle, lineStyles } from "./tags/base-map.ts";
import { nameOf, otherNamesOf } from "./tags/names.ts";
import { roadDetailsOf } from "./tags/road-details.ts";
import { roadMarkOf } from "./tags/road-marks.ts";
import { districtClassOf, isSite, sitesOf } from "./tags/sites.ts";
import { splitAtBarriers, splitAtGates, splitAtMissingNodes, type WaySection } from "./way-sections.ts";

type LocatedItem = Exclude<MapItem, TurnRestriction>;

/** Turns OpenStreetMap elements into map items. If an element occurs twice, the first usable copy counts. */
export class MapItemBuilder {
  readonly districts = new Districts();
  readonly #seen = { node: new PagedIds(), way: new PagedIds() };
  readonly #index: OsmIndex;
  readonly #batches: Batches;
  readonly #bbox: Box | undefined;

  constructor(index: OsmIndex, batches: Batches, bbox: Box | undefined) {
    this.#index = index;
    this.#batches = batches;
    this.#bbox = bbox;
  }

  close(): void {
    this.#seen.node.close();
    this.#seen.way.close();
  }

  emit(item: LocatedItem): void {
    if (!this.#bbox || itemTouches(this.#bbox, item)) this.#batches.add(item);
  }

  addNode(node: OsmNode): void {
    const { id, tags, location } = node;
    if (!location || !isId(id)) {
      this.#batches.skip("invalid", node);
      return;
    }
    if (tags.size === 0) return;
    // A town's node may lie outside the box while its boundary reaches in.
    const isDistrict = tags.has("place") && districtClassOf(tags) !== null;
    const mark = roadMarkOf(tags, location);
    const isWanted = isDistrict || ((!this.#bbox || boxContains(this.#bbox, location)) && (mark || isSite(tags)));
    if (!isWanted || !this.#seen.node.add(id)) return;
    if (mark) this.emit(mark);
    this.#emitSites(node, location);
    if (isDistrict) this.#addDistrict(node, location, null);
  }

  addWay(way: OsmWay): void {
    if (!isId(way.id)) {
      this.#batches.skip("invalid", way);
      return;
    }
    this.#index.relations.addIfMember(way);
    if (way.tags.size === 0) return;

    const points = this.#index.nodes.locate(way);
    const located = points.filter((point) => point !== null);
    const middle = way.centre ?? located[Math.floor(located.length / 2)];
    if (!middle) {
      if (!this.#index.isPartial) this.#batches.skip("unlocated", way);
      return;
    }
    if (this.#isOutside([middle, ...located])) return;
    // Overpass's `out center` gives only a point, which is enough for a school but not for a street.
    if (located.length === 0 && !isSite(way.tags) && !districtClassOf(way.tags)) {
      this.#batches.skip("unlocated", way);
      return;
    }
    if (!this.#seen.way.add(way.id)) return;

    this.#emitLines(way, splitAtMissingNodes(way.refs, points));
    const ring = located.length === points.length ? orientRing(located, "outer") : null;
    this.#emitArea(way, ring && { type: "Polygon", coordinates: [ring] }, true, middle);
  }

  async addRelation(relation: OsmRelation, slicer: TimeSlicer): Promise<void> {
    const lines: Record<"outer" | "inner", LonLat[][]> = { outer: [], inner: [] };
    const corners = relation.centre ? [relation.centre] : [];
    let hasEveryOuter = true;

    for (const member of relation.ways) {
      if (slicer.shouldYield) await slicer.yield();
      const points = this.#index.nodes.locate(this.#index.relations.geometryOf(member));
      const line = points.filter((point) => point !== null);
      const role = member.role === "inner" ? "inner" : "outer";
      if (line.length >= 2 && line.length === points.length) lines[role].push(line);
      else if (role === "outer") hasEveryOuter = false;
      const [west, south, east, north] = boundingBox(line);
      if (line.length > 0) corners.push([west, south], [east, north]);
    }
    if (this.#isOutside(corners)) return;

    const { area, isComplete } = await assembleArea(lines, slicer);
    this.#emitArea(relation, area, isComplete && hasEveryOuter, relation.centre ?? lines.outer[0]?.[0] ?? null);
  }

  #isOutside(points: LonLat[]): boolean {
    return this.#bbox !== undefined && !boxesIntersect(this.#bbox, boundingBox(points));
  }

  /** A restriction is only kept if its way is, since it has no place of its own. */
  addRestriction(restriction: TurnRestriction): void {
    if (this.#seen.way.get(restriction.fromWayId)) this.#batches.add(restriction);
  }

  #emitLines({ id, tags }: OsmWay, sections: WaySection[]): void {
    if (tags.has("addr:interpolation"))
      for (const { coordinates } of sections) this.emit({ kind: "address-line", coordinates });
    const styles = lineStyles(tags);
    if (styles.length === 0 && !isFerry(tags)) return;
    // A road without a name gets its number, because callers know a motorway by that.
    const name = nameOf(tags) ?? (tags.has("highway") ? cleanText(tags.get("ref")) : null);
    const access = roadAccessOf(tags);
    const road = access && {
      ...access,
      ...roadDetailsOf(
        tags,
        sections.flatMap(({ coordinates }) => coordinates),
      ),
    };
    for (const section of sections) {
      const geometry = { type: "LineString", coordinates: section.coordinates } as const;
      for (const style of styles)
        this.emit({ kind: "shape", ...style, name, ...(style.layer === "street" && otherNamesOf(tags)), geometry });
      if (!road) continue;
      for (const part of splitAtBarriers(section, this.#index.barriers).flatMap((each) =>
        splitAtGates(each, this.#index.gates),
      ))
        this.emit({ kind: "road", wayId: id, name, ...road, ...part });
    }
  }

  /**
   * `fallback` is the location to use without an area, so that a school on the edge of the extract is still a place.
   */
  #emitArea(element: OsmWay | OsmRelation, area: Area | null, isComplete: boolean, fallback: LonLat | null): void {
    const { tags, centre } = element;
    const style = areaStyle(tags);
    if (style && area) this.emit({ kind: "shape", ...style, name: nameOf(tags), geometry: area });
    else if (style && !centre) this.#batches.skip("unclosed", element);

    if (!isSite(tags) && !districtClassOf(tags)) return;
    const location = area ? locationOf(...centreOf(area)) : fallback;
    if (!location) return;
    this.#emitSites(element, location);
    // An incomplete boundary isn't used, because it would put addresses in the wrong district.
    if (area && isComplete) this.#addDistrict(element, location, area);
    else if (centre) this.#addDistrict(element, centre, null);
  }

  #emitSites(element: OsmElement, location: LonLat): void {
    const sites = sitesOf(element, location, this.#index.streets.addressTagsOf(element));
    for (const site of sites) this.emit(site);
    if (element.tags.has("addr:housenumber") && sites[0]?.kind !== "address") this.#batches.skip("streetless", element);
  }

  #addDistrict({ tags }: OsmElement, location: LonLat, boundary: Area | null): void {
    const name = nameOf(tags);
    const districtClass = districtClassOf(tags);
    if (name && districtClass)
      this.districts.add({ kind: "district", name, ...otherNamesOf(tags), class: districtClass, location, boundary });
  }
}

function itemTouches(box: Box, item: LocatedItem): boolean {
  if ("coordinates" in item) return lineTouches(box, item.coordinates);
  if (item.kind === "shape") return geometryTouches(box, item.geometry);
  if (item.kind === "district" && item.boundary) return geometryTouches(box, item.boundary);
  return boxContains(box, item.location);
}
