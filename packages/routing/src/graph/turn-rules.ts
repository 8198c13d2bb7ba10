import { groupBy } from "@gripboard/contract";
import { at, forEachRow } from "./column.ts";
import { backwardArc, edgeOf, exitsOf, forwardArc, type Network } from "./network.ts";

/** A turn that is forbidden, or the only one that is allowed. It leads over a node, or over one or more ways. */
export type TurnRestriction = {
  isOnly: boolean;
  fromWayId: number;
  viaNodeId: number | null;
  viaWayIds: number[];
  toWayId: number;
};

/** A restriction for whoever comes to the end of one arc. */
export type TurnRule = Pick<TurnRestriction, "isOnly" | "viaWayIds" | "toWayId"> & { arc: number };

/** `nodeIds` has the id of each of the network's points. */
export function findTurnRules(network: Network, nodeIds: Float64Array, restrictions: TurnRestriction[]): TurnRule[] {
  const { edges, arcs } = network;
  const byFromWay = groupBy(restrictions, ({ fromWayId }) => fromWayId);
  const rules: TurnRule[] = [];
  forEachRow(byFromWay.size > 0 ? edges.count : 0, (edge) => {
    for (const { isOnly, viaNodeId, viaWayIds, toWayId } of byFromWay.get(at(edges.wayId, edge)) ?? []) {
      for (const arc of [forwardArc(edge), backwardArc(edge)]) {
        const lastPoint = at(arc === forwardArc(edge) ? edges.lastPoint : edges.firstPoint, edge);
        const waysOn = [...exitsOf(network, at(arcs.head, arc))].map((exit) => at(edges.wayId, edgeOf(exit)));
        // A rule whose own way on is missing, as at the edge of an extract, would forbid every turn.
        const applies =
          viaNodeId === null
            ? viaWayIds.some((way) => waysOn.includes(way))
            : at(nodeIds, lastPoint) === viaNodeId && waysOn.includes(toWayId);
        if (applies) rules.push({ arc, isOnly, viaWayIds, toWayId });
      }
    }
  });
  return rules;
}
