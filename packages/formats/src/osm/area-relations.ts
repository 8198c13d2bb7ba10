import { checkLimit } from "../input/limit.ts";
import { isId, type MemberWay, type OsmRelation, type OsmWay, type Points } from "./element.ts";
import { LIMITS } from "./limits.ts";
import { areaStyle } from "./tags/base-map.ts";
import { districtClassOf, isSite } from "./tags/sites.ts";

type Outline = { refs: number[]; points: Points };

const AREA_TYPES = new Set(["multipolygon", "boundary"]);
const RING_ROLES = new Set(["outer", "inner", ""]);

/** The relations that give items, and their members' outlines, held until every way has been read. */
export class AreaRelations {
  readonly #relations = new Map<number, OsmRelation>();
  readonly #outlines = new Map<number, Outline | null>();
  #memberCount = 0;

  offer(relation: OsmRelation): void {
    const { id, tags, centre } = relation;
    if (!isId(id) || this.#relations.has(id)) return;
    if (!AREA_TYPES.has(tags.get("type") ?? "") && !centre) return;
    if (!areaStyle(tags) && !isSite(tags) && !districtClassOf(tags)) return;

    // A way that is listed twice would double back on itself.
    const members = new Map(relation.ways.filter(({ role }) => RING_ROLES.has(role)).map((way) => [way.ref, way]));
    this.#memberCount += Math.max(1, members.size);
    checkLimit(LIMITS.memberWays, this.#memberCount);
    this.#relations.set(id, { ...relation, ways: [...members.values()] });
    for (const ref of members.keys()) this.#outlines.set(ref, null);
  }

  remember({ id, refs, points }: OsmWay): void {
    if (this.#outlines.get(id) !== null || refs.length + points.length === 0) return;
    this.#outlines.set(id, { refs, points: points.some(Boolean) ? points : [] });
  }

  outlineOf({ ref, points }: MemberWay): Outline {
    return points.length > 0 ? { refs: [], points } : (this.#outlines.get(ref) ?? { refs: [], points: [] });
  }

  all(): Iterable<OsmRelation> {
    return this.#relations.values();
  }
}
