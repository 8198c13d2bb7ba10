import { expect, it } from "vitest";
import { TimeSlicer } from "../input/time-slicer.ts";
import { fileOf, multipolygon, node, way } from "../testing/maps.ts";
import { asPbf } from "../testing/pbf.ts";
import { OsmIndex } from "./osm-index.ts";
import { openSource } from "./syntax/open-source.ts";

it("keeps of a large file only the nodes near the box, and the rest of their ways and areas", async () => {
  const file = asPbf([
    node(1, 4.05, 52.05),
    ...[2, 3, 4, 5, 6].map((id) => node(id, id + 4, 53)),
    way(1, [1, 2], { highway: "motorway" }),
    way(2, [1, 3]),
    way(3, [3, 4]),
    way(4, [4, 5, 3]),
    way(5, [5, 6], { highway: "motorway" }),
    multipolygon(1, [2, 3, 4], [], { natural: "water" }),
  ]);
  const index = new OsmIndex([4, 52, 4.1, 52.1], 0);
  for await (const _ of index.build(await openSource(fileOf(file)), new TimeSlicer()));

  expect([1, 2, 3, 4, 5, 6].filter((id) => index.nodes.get(id))).toEqual([1, 2, 3, 4, 5]);
});
