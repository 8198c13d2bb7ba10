import { generateTown } from "@gripboard/exercise";
import { drivesTo } from "@gripboard/routing";
import { distanceM } from "@gripboard/temporal";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { turnGraphOf } from "../../../../../packages/routing/src/testing/turn-graph.ts";
import { createGraphCache, openGraph } from "../../geo/roads/graph.ts";
import { rowsOf } from "../../platform/database/sql.ts";
import { osmXml, realMap } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, viewer, db, services } = await startTestServer();

const [delft, liechtenstein] = ["delft.osm.pbf", "liechtenstein.osm.pbf"].map(realMap);
const hasPgRouting = Boolean(await db("pg_available_extensions").where({ name: "pgrouting" }).first());
if (process.env.CI && process.env.TEST_DATABASE_URL && !hasPgRouting) throw new Error("CI must have pgRouting");

const search = async (text) => (await viewer.read(`/addresses?q=${encodeURIComponent(text)}`)).items;

describe.skipIf(!delft)("Delft", () => {
  it("imports", async () => {
    await admin.upload("/imports/map?name=delft", delft).expect(200);
    expect((await viewer.read("/places?type=hydrant&limit=1000")).items).toHaveLength(137);
  });

  it.each(["jaffaln 9", "JAFFALAAN 9 delft", "jafalaan 9", "2628 BX 9"])("finds %s", async (text) => {
    expect((await search(text))[0]).toMatchObject({
      label: "Jaffalaan 9, Delft",
      location: { coordinates: [4.3707416, 52.0026777] },
    });
  });

  it("finds one of a hundred flats at a number", async () => {
    expect((await search("Rotterdamseweg 139A-27"))[0].label).toBe("Rotterdamseweg 139A-27, Delft");
  });

  it("finds a crossing, and the district of a point", async () => {
    expect((await search("jaffalaan / mekelweg"))[0].label).toBe("Jaffalaan / Mekelweg, Delft");
    expect(await viewer.read("/addresses/nearest?location=4.3707416,52.0026777")).toMatchObject({
      district: "TU-wijk",
    });
  });
});

describe.skipIf(!hasPgRouting)("pgRouting", () => {
  it("gives the same times with turns, bans and speed limits, for 200 seeded pairs", async () => {
    if (!delft) await admin.upload("/imports/map", generateTown()).expect(200);
    await db.raw("create extension pgrouting");
    // A ban that leads over a way can't be put as the cost of one turn.
    await db("turnRestrictions").whereNull("viaNodeId").delete();
    await db("snapshots").delete();
    const graph = openGraph(await createGraphCache(services).fresh());
    const settings = await viewer.read("/settings");
    const { turns, junctions } = turnGraphOf(graph, settings);
    await db.raw(
      "create table turns as select row_number() over () as id, * from json_to_recordset(?) as turn (source bigint, target bigint, cost float8)",
      JSON.stringify(turns),
    );

    const [ends, starts] = [10, 20].map((numRuns) =>
      fc.sample(fc.noBias(fc.nat(junctions.length - 1)), { seed: numRuns, numRuns }).map((index) => junctions[index]),
    );
    const theirs = await rowsOf(
      db,
      "select * from pgr_dijkstraCost('table turns', :starts::bigint[], :ends::bigint[])",
      {
        starts: starts.map(({ startId }) => startId),
        ends: ends.map(({ endId }) => endId),
      },
    );
    for (const end of ends) {
      const ours = drivesTo(
        graph,
        starts.map(({ position }) => position),
        end.position,
        settings,
      );
      for (const [index, { startId }] of starts.entries()) {
        const { aggCost = 0 } =
          theirs.find(({ startVid, endVid }) => startVid === startId && endVid === end.endId) ?? {};
        expect(ours[index].seconds).toBeCloseTo(aggCost, 3);
      }
    }
  });

  it("gives the same drive times from the stored roads alone, on a map without details, for 200 seeded pairs", async () => {
    await db("roads").update({ wayId: null });
    // Any import makes the server read all roads again.
    await admin
      .upload("/imports/map?name=far", osmXml({ ways: [[{ highway: "service" }, [0, 0], [1, 0]]] }))
      .expect(200);
    // The oracle gets each segment of each stored road as an edge, and measures it with PostGIS.
    await db.raw(`
      create table oracle as
      with ends as (
        select roads.*, path[1] as n, geom,
               case node_ids[path[1]] when 0 then -(id * 100000 + path[1]) else node_ids[path[1]] end as node
        from roads, st_dumppoints(geometry)
      ), priced as (
        select a.node as source, b.node as target, a.geom, a.forward, a.backward,
               st_distance(a.geom::geography, b.geom::geography, false)
                 / ((speeds_km_per_h ->> a.road_class)::float8 / 3.6) as seconds
        from ends a join ends b on b.id = a.id and b.n = a.n + 1, settings
      )
      select row_number() over () as id, source, target, geom,
             case when forward then seconds else -1 end as cost, case when backward then seconds else -1 end as reverse_cost
      from priced`);
    const EDGES = "'select id, source, target, cost, reverse_cost from oracle'";
    const nodes = await rowsOf(
      db,
      `with parts as (select * from pgr_strongComponents(${EDGES}))
       select distinct source as id, array[st_x(geom), st_y(geom)] as spot from oracle join parts on node = source
       where source > 0 and component = (select mode() within group (order by component) from parts) order by 1`,
    );

    const node = fc.noBias(fc.nat(nodes.length - 1)).map((index) => nodes[index]);
    for (const [from, to] of fc.sample(fc.tuple(node, node), { seed: 112, numRuns: 200 })) {
      const sql = `select agg_cost from pgr_dijkstraCost(${EDGES}, :from::bigint, :to::bigint)`;
      const [{ aggCost = 0 } = {}] = await rowsOf(db, sql, { from: from.id, to: to.id });
      const { seconds } = await viewer.read(`/route?from=${from.spot}&to=${to.spot}`);
      expect(Math.abs(seconds - aggCost), `from node ${from.id} to ${to.id}`).toBeLessThan(0.06);
    }
  });
});

describe.skipIf(!liechtenstein)("Liechtenstein", () => {
  it("imports, and routes from one end of the country to the other", async () => {
    await admin.upload("/imports/map?name=liechtenstein", liechtenstein).expect(200);
    const [from, to] = [(await search("balzers"))[0], (await search("ruggell"))[0]].map(
      ({ location }) => location.coordinates,
    );
    const { metres } = await viewer.read(`/route?from=${from}&to=${to}`);
    expect(distanceM(from, to)).toBeGreaterThan(18_000);
    expect(metres / distanceM(from, to)).toSatisfy((detour) => detour > 1 && detour < 1.4);
  });

  it("finds a house among many streets of one name, but not in another village than the one typed", async () => {
    expect((await search("Landstrasse 10"))[0]).toMatchObject({
      kind: "address",
      label: "Landstrasse 10, Triesenberg",
    });
    expect((await search("Landstraße 10, Triesen"))[0].label).toBe("Landstrasse 10 (?), Triesen");
  });
});

describe("the fictional town", () => {
  it("comes in through the same import, with stations from which its harbour can be reached", async () => {
    await admin.upload("/imports/map", generateTown()).expect(200);
    const [{ label, location }] = await search("havenweg 12 oefendam");
    expect(label).toBe("Havenweg 12, Oefendam");
    const stations = (await viewer.read("/places?type=station&bbox=5.2,52.5,5.4,52.7")).items;
    expect(stations).toHaveLength(9);
    for (const station of stations)
      await viewer.read(`/route?from=${station.location.coordinates}&to=${location.coordinates}`);
  });
});
