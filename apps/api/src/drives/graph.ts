import { setImmediate } from "node:timers/promises";
import { buildGraph, type Road, type RoadGraph } from "@gripboard/routing";
import { type Db, rowsOf } from "../database/sql.ts";
import { IN_SERVICE } from "../maps/queries.ts";

const ROADS_PER_QUERY = 2000;

async function* roadsInService(db: Db): AsyncGenerator<Road[]> {
  for (let after: number | undefined = 0; after !== undefined; ) {
    const roads: (Road & { id: number })[] = await rowsOf(
      db,
      `select id, map_id, road_class, forward, backward, to_json(node_ids) as node_ids,
              st_asgeojson(geometry)::json -> 'coordinates' as coordinates
       from roads where id > :after and ${IN_SERVICE} order by id limit ${ROADS_PER_QUERY}`,
      { after },
    );
    yield roads;
    after = roads.at(-1)?.id;
  }
}

export const loadRoadGraph = (db: Db): Promise<RoadGraph> => buildGraph(roadsInService(db), setImmediate);
