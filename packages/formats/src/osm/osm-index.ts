import type { Box } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import { boxContains, expandBox } from "../geometry/box.ts";
import { checkLimit } from "../input/limit.ts";
import type { TimeSlicer } from "../input/time-slicer.ts";
import { AreaRelations } from "./area-relations.ts";
import { isId, type OsmElement, type OsmNode } from "./element.ts";
import { IdTable } from "./id-table.ts";
import { LIMITS } from "./limits.ts";
import type { SizeLimits, TurnRestriction } from "./map-item.ts";
import { NodeStore } from "./node-store.ts";
import { restrictionsOf } from "./restrictions.ts";
import { StreetRelations } from "./street-relations.ts";
import type { ElementSource } from "./syntax/open-source.ts";
import { isBlockingBarrier } from "./tags/access.ts";
import { sizeLimitsOf } from "./tags/road-details.ts";

/** Up to this many nodes (some 50 MB), keeping those far from the box is cheaper than reading the file twice more. */
const MAX_NODES_BEFORE_FILTERING = 2_000_000;

/**
 * The margin around the box within which nodes are always kept: 7 to 11 km in the Netherlands. Only a sea or a province
 * can touch the box without having a node this near.
 */
const NEAR_DEGREES = 0.1;

/**
 * The nodes, barriers and area relations of a file. They are read in a first pass, because a way needs them and a file
 * may hold its elements in any order.
 */
export class OsmIndex {
  readonly nodes = new NodeStore();
  readonly barriers = new IdTable(0);
  /** The barriers that only stop some vehicles, such as a height bar. */
  readonly gates = new Map<number, SizeLimits>();
  readonly relations = new AreaRelations();
  readonly streets = new StreetRelations();
  readonly restrictions: TurnRestriction[] = [];
  /**
   * True if nodes far from the box were left out, which lets a city be taken from a country's file in little memory.
   */
  isPartial = false;

  readonly #nearBox: Box | null;
  readonly #maxNodesBeforeFiltering: number;

  constructor(bbox: Box | undefined, maxNodesBeforeFiltering = MAX_NODES_BEFORE_FILTERING) {
    this.#nearBox = bbox ? expandBox(bbox, NEAR_DEGREES) : null;
    this.#maxNodesBeforeFiltering = maxNodesBeforeFiltering;
  }

  /** Yields its progress, from 0 to 1, after every short step. */
  async *build(source: ElementSource, slicer: TimeSlicer): AsyncIterable<number> {
    let isEmpty = true;
    for await (const { elements, fraction } of source(["node", "relation"])) {
      isEmpty &&= elements.length === 0;
      for (const element of elements) this.#add(element);
      yield this.#nearBox ? fraction / 2 : fraction;
    }
    if (isEmpty) await throwIfNoWays(source, slicer);
    if (this.isPartial) yield* this.#fetchFarNodes(source, slicer);
  }

  #add(element: OsmElement): void {
    if (element.type === "relation") {
      this.relations.addIfArea(element);
      this.streets.addIfStreet(element);
      checkLimit(LIMITS.restrictions, this.restrictions.push(...restrictionsOf(element)));
    }
    if (element.type !== "node" || !element.location) return;
    const isFar = this.#nearBox && !boxContains(this.#nearBox, element.location);
    if (isFar && this.nodes.size >= this.#maxNodesBeforeFiltering) this.isPartial = true;
    else this.#addNode(element);
  }

  #addNode({ id, location, tags }: OsmNode): void {
    if (!location || !isId(id)) return;
    this.nodes.add(id, location);
    if (!tags.has("barrier") && !tags.has("maxheight")) return;
    const limits = sizeLimitsOf(tags);
    if (isBlockingBarrier(tags)) this.barriers.add(id);
    else if (Object.keys(limits).length > 0) this.gates.set(id, limits);
  }

  /** Reads the missing nodes of the ways and areas that start near the box and end far from it. */
  async *#fetchFarNodes(source: ElementSource, slicer: TimeSlicer): AsyncIterable<number> {
    const missing = new IdTable(0);
    const addMissing = (refs: number[]) => {
      for (const ref of refs) if (isId(ref) && !this.nodes.get(ref)) missing.add(ref);
    };

    for await (const { elements, fraction } of source(["way"])) {
      for (const way of elements) {
        if (way.type !== "way") continue;
        this.relations.addIfMember(way);
        if (this.#comesNear(way.refs)) addMissing(way.refs);
      }
      yield 0.5 + fraction / 4;
    }

    for (const { ways } of this.relations.all()) {
      if (slicer.shouldYield) await slicer.yield();
      const memberRefs = ways.map((way) => this.relations.geometryOf(way).refs);
      if (memberRefs.some((refs) => this.#comesNear(refs))) memberRefs.forEach(addMissing);
    }
    if (missing.size === 0) return;

    for await (const { elements, fraction } of source(["node"])) {
      for (const node of elements) if (node.type === "node" && missing.has(node.id)) this.#addNode(node);
      yield 0.75 + fraction / 4;
    }
  }

  #comesNear(refs: number[]): boolean {
    return refs.some((ref) => {
      const location = this.nodes.get(ref);
      return location && this.#nearBox && boxContains(this.#nearBox, location);
    });
  }
}

async function throwIfNoWays(source: ElementSource, slicer: TimeSlicer): Promise<void> {
  for await (const { elements } of source(["way"])) {
    if (elements.length > 0) return;
    if (slicer.shouldYield) await slicer.yield();
  }
  throw new FormatError("file-map-no-data");
}
