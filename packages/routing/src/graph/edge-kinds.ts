import { roadClass } from "@gripboard/contract";
import { at } from "./column.ts";
import { backwardArc, forwardArc, type Network } from "./network.ts";
import { STRUCTURES } from "./roads.ts";

export const hasDetails = ({ edges }: Network, edge: number): boolean => at(edges.wayId, edge) !== 0;

export const structureOf = ({ edges }: Network, edge: number) => STRUCTURES[at(edges.structure, edge)];

export const classOf = ({ edges }: Network, edge: number) => roadClass.options[at(edges.roadClass, edge)] ?? "service";

export const isOneWay = ({ arcs }: Network, edge: number): boolean =>
  at(arcs.isAllowed, forwardArc(edge)) !== at(arcs.isAllowed, backwardArc(edge));

/** A road with barriers along it, which nobody crosses or walks off. */
export function isFencedOff(network: Network, edge: number): boolean {
  const name = classOf(network, edge);
  return name === "motorway" || (name === "trunk" && isOneWay(network, edge));
}
