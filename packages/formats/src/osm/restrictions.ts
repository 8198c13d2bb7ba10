import { isId, type OsmRelation } from "./element.ts";
import type { TurnRestriction } from "./map-item.ts";

const MAX_WAYS_IN_ROLE = 10;

/** The turns that a relation forbids an emergency vehicle. One that only holds at some hours, or for lorries, is left out. */
export function restrictionsOf({ tags, ways, nodes }: OsmRelation): TurnRestriction[] {
  if (!tags.get("type")?.startsWith("restriction") || /emergency|motorcar/.test(tags.get("except") ?? "")) return [];
  const rule = ["restriction:emergency", "restriction:motorcar", "restriction:motor_vehicle", "restriction"]
    .map((key) => tags.get(key))
    .find(Boolean);
  if (!rule || !/^(no|only)_/.test(rule) || rule.endsWith("_on_red")) return [];

  const inRole = (members: { ref: number; role: string }[], wanted: string) =>
    members.flatMap(({ ref, role }) => (role === wanted && isId(ref) ? ref : [])).slice(0, MAX_WAYS_IN_ROLE);
  const [viaNodeId = null] = inRole(nodes, "via");
  const viaWayIds = viaNodeId === null ? inRole(ways, "via") : [];
  if (viaNodeId === null && viaWayIds.length === 0) return [];
  const shared = { kind: "restriction", isOnly: rule.startsWith("only_"), viaNodeId, viaWayIds } as const;
  return inRole(ways, "from").flatMap((fromWayId) =>
    inRole(ways, "to").map((toWayId) => ({ ...shared, fromWayId, toWayId })),
  );
}
