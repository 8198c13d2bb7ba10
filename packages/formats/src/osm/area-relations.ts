import { checkLimit } from "../input/limit.ts";
import { isId, type MemberWay, type OsmRelation, type OsmWay, type Points } from "./element.ts";
import { LIMITS } from "./limits.ts";
import { areaStyle } from "./tags/base-map.ts";
import { districtClassOf, isSite } from "./tags/sites.ts";

type WayGeometry = { refs: number[]; points: Points };

const AREA_TYPES = new Set(["multipolygon", "boundary"]);
const RING_ROLES = new Set(["outer", "inner", ""]);

/** Holds the relations that become map items, and the geometry of their member ways, until every way has been read. */
export class AreaRelations {
  readonly #relations = new Map<number, OsmRelation>();
  readonly #geometries = new Map<number, WayGeometry | null>();
  #memberCount = 0;

  addIfArea(relation: OsmRelation): void {
    const { id, tags, centre } = relation;
    if (!isId(id) || this.#relations.has(id)) return;
    if (!AREA_TYPES.has(tags.get("type") ?? "") && !centre) return;
    if (!areaStyle(tags) && !isSite(tags) && !districtClassOf(tags)) return;

    // Each way is kept once, because a way that is listed twice would make the outline double back on itself.
    const members = new Map(relation.ways.filter(({ role }) => RING_ROLES.has(role)).map((way) => [way.ref, way]));
    this.#memberCount += Math.max(1, members.size);
    checkLimit(LIMITS.memberWays, this.#memberCount);
    this.#relations.set(id, { ...relation, ways: [...members.values()], nodes: [] });
    for (const ref of members.keys()) this.#geometries.set(ref, null);
  }

  addIfMember({ id, refs, points }: OsmWay): void {
    if (this.#geometries.get(id) !== null || refs.length + points.length === 0) return;
    this.#geometries.set(id, { refs, points: points.some(Boolean) ? points : [] });
  }

  geometryOf({ ref, points }: MemberWay): WayGeometry {
    return points.length > 0 ? { refs: [], points } : (this.#geometries.get(ref) ?? { refs: [], points: [] });
  }

  all(): Iterable<OsmRelation> {
    return this.#relations.values();
  }
}
