import { cleanText } from "../input/clean-text.ts";
import { isId, type OsmElement, type OsmRelation, type Tags } from "./element.ts";
import { IdTable } from "./id-table.ts";

const STREET_TYPES = new Set(["associatedStreet", "street"]);
const HOUSE_ROLES = new Set(["house", "address", "addr:houselink", ""]);

/** The houses that have their street from a relation, as is usual in France. */
export class StreetRelations {
  readonly #streets: Tags[] = [];
  readonly #houses = { node: new IdTable(2), way: new IdTable(2) };

  addIfStreet({ tags, nodes, ways }: OsmRelation): void {
    const street = STREET_TYPES.has(tags.get("type") ?? "") && cleanText(tags.get("addr:street") ?? tags.get("name"));
    if (!street) return;
    const town = [...tags].filter(([key]) => key === "addr:city" || key === "addr:postcode");
    const index = this.#streets.push(new Map([["addr:street", street], ...town])) - 1;
    for (const [members, houses] of [
      [nodes, this.#houses.node],
      [ways, this.#houses.way],
    ] as const)
      for (const { ref, role } of members) if (isId(ref) && HOUSE_ROLES.has(role)) houses.add(ref, index);
  }

  addressTagsOf({ type, id }: OsmElement): Tags | undefined {
    return type === "relation" ? undefined : this.#streets[this.#houses[type].get(id)?.[0] ?? -1];
  }
}
