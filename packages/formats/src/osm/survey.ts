import type { Box } from "@gripboard/contract";
import { FormatError } from "../format-error.ts";
import { boxContains, growBox } from "../geometry/box.ts";
import type { Pacer } from "../input/pacer.ts";
import { AreaRelations } from "./area-relations.ts";
import { isId, type OsmElement, type OsmNode } from "./element.ts";
import { IdTable } from "./id-table.ts";
import { NodeStore } from "./node-store.ts";
import type { Source } from "./syntax/open-source.ts";
import { blocksTheRoad } from "./tags/access.ts";

/** Some 50 MB of memory. Up to here, keeping every node is cheaper than reading the file twice more. */
const FAR_NODE_ALLOWANCE = 2_000_000;

/** 7 to 11 km in the Netherlands. What touches the box without a node this near can only be a sea or a province. */
const NEAR_DEGREES = 0.1;

/** What must be known before the first way can be drawn, since a file may hold its objects in any order. */
export class Survey {
  readonly nodes = new NodeStore();
  readonly barriers = new IdTable(0);
  readonly relations = new AreaRelations();
  /** Whether a box made it leave out nodes, so that a city can be taken from a country in little memory. */
  isPartial = false;

  readonly #near: Box | null;
  readonly #farNodeAllowance: number;

  constructor(bbox: Box | undefined, farNodeAllowance = FAR_NODE_ALLOWANCE) {
    this.#near = bbox ? growBox(bbox, NEAR_DEGREES) : null;
    this.#farNodeAllowance = farNodeAllowance;
  }

  /** Yields its progress, from 0 to 1, after every short step. */
  async *run(source: Source, pacer: Pacer): AsyncIterable<number> {
    let isEmpty = true;
    for await (const { elements, share } of source(["node", "relation"])) {
      isEmpty &&= elements.length === 0;
      for (const element of elements) this.#note(element);
      yield this.#near ? share / 2 : share;
    }
    if (isEmpty) await refuseIfEmpty(source, pacer);
    if (this.isPartial) yield* this.#fetchFarNodes(source, pacer);
  }

  #note(element: OsmElement): void {
    if (element.type === "relation") this.relations.offer(element);
    if (element.type !== "node" || !element.location) return;
    const isFar = this.#near && !boxContains(this.#near, element.location);
    if (isFar && this.nodes.size >= this.#farNodeAllowance) this.isPartial = true;
    else this.#keep(element);
  }

  #keep({ id, location, tags }: OsmNode): void {
    if (!location || !isId(id)) return;
    this.nodes.add(id, location);
    if (blocksTheRoad(tags)) this.barriers.add(id);
  }

  /** Completes the ways and areas that start near the box and end far from it. */
  async *#fetchFarNodes(source: Source, pacer: Pacer): AsyncIterable<number> {
    const wanted = new IdTable(0);
    const want = (refs: number[]) => {
      for (const ref of refs) if (isId(ref) && !this.nodes.get(ref)) wanted.add(ref);
    };

    for await (const { elements, share } of source(["way"])) {
      for (const way of elements) {
        if (way.type !== "way") continue;
        this.relations.remember(way);
        if (this.#comesNear(way.refs)) want(way.refs);
      }
      yield 0.5 + share / 4;
    }

    for (const { ways } of this.relations.all()) {
      if (pacer.isDue) await pacer.rest();
      const outlines = ways.map((way) => this.relations.outlineOf(way).refs);
      if (outlines.some((refs) => this.#comesNear(refs))) outlines.forEach(want);
    }
    if (wanted.size === 0) return;

    for await (const { elements, share } of source(["node"])) {
      for (const node of elements) if (node.type === "node" && wanted.has(node.id)) this.#keep(node);
      yield 0.75 + share / 4;
    }
  }

  #comesNear(refs: number[]): boolean {
    return refs.some((ref) => {
      const location = this.nodes.get(ref);
      return location && this.#near && boxContains(this.#near, location);
    });
  }
}

async function refuseIfEmpty(source: Source, pacer: Pacer): Promise<void> {
  for await (const { elements } of source(["way"])) {
    if (elements.length > 0) return;
    if (pacer.isDue) await pacer.rest();
  }
  throw new FormatError("file-map-no-data");
}
