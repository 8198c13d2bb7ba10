import { describe, expect, it } from "vitest";
import { formTeam, openIncident, point } from "../../testing/factories.ts";
import { at, osmXml, STEP_M } from "../../testing/maps.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, clock, db, dispatcher, viewer } = await startTestServer();

const street = (name, tags) => ({ highway: "residential", name, ...tags });
const spot = (x, y) => point(...at(x, y));
const route = (from, to, more = "") => viewer.read(`/route?from=${at(...from)}&to=${at(...to)}${more}`);
const steps = async (...query) => Math.round((await route(...query)).metres / STEP_M);
const endOf = ({ geometry }) => geometry.coordinates.at(-1).map((degrees) => Number(degrees.toFixed(6)));
const useMap = (map) => admin.upload("/imports/map", osmXml(map)).expect(200);

async function candidatesFor(location, teams) {
  const formed = [];
  for (const [callSign, fields] of Object.entries(teams))
    formed.push(await formTeam(dispatcher, { callSign, ...fields }));
  const { actions } = await openIncident(dispatcher, { location });
  const rank = async () =>
    (await viewer.read(`/actions/${actions[0].id}/candidates`)).items.filter(({ callSign }) => callSign in teams);
  return { formed, rank, actionId: actions[0].id };
}

describe("a road's tags", () => {
  const pump = "&teamType=pump";
  // biome-ignore format: one line for each rung
  const RUNGS = [
    [{ maxheight: "2.4" }, false], [{ maxheight: "8'6&quot;" }, false], [{ maxheight: "310 cm" }, true], [{ maxheight: "3,1 m" }, false, pump],
    [{ maxheight: "default" }, true], [{ maxweight: "3500 kg" }, true], [{ maxweight: "3 st" }, false], [{ maxweight: "6,000 lbs" }, false],
    [{ maxweight: "7.5" }, false, pump], [{ maxweight: "7.5", "maxweight:conditional": "none @ destination" }, true, pump],
    [{ width: "1.6" }, false], [{ maxwidth: "2.2" }, true], [{ maxwidth: "2.2" }, false, pump], [{ maxwidth: "1.9" }, true, "&teamType=police-car"],
    [{ impassable: "yes" }, false], [{ access: "no", motor_vehicle: "emergency" }, true], [{ highway: "footway", access: "emergency" }, true],
    [{ highway: "cycleway", motor_vehicle: "destination" }, true], [{ highway: "cycleway" }, false],
    [{ oneway: "-1", "oneway:motor_vehicle": "no" }, true], [{ "oneway:motorcar": "-1" }, false],
    [{}, false, "", { barrier: "height_restrictor", maxheight: "2" }], [{}, true, "&teamType=police-car", { barrier: "height_restrictor", maxheight: "2" }],
    [{}, true, "", { barrier: "bollard", access: "emergency" }],
  ];
  const rows = RUNGS.map((_, index) => 3 * (index + 1));
  const side = (x) => [street("Side"), [x, 0], ...rows.map((y) => [x, y])];

  it("are read from a map", async () => {
    const rungs = RUNGS.map(([tags], index) => [
      { highway: "residential", ...tags },
      [0, rows[index]],
      [1, rows[index]],
      [2, rows[index]],
    ]);
    const nodes = RUNGS.flatMap(([, , , tags], index) => (tags ? [[tags, [1, rows[index]]]] : []));
    await useMap({ ways: [side(0), side(2), [street("End"), [0, 0], [2, 0]], ...rungs], nodes });
  });

  it.each(RUNGS.map(([tags, isOpen, more = "", node], index) => [node ?? tags, more, isOpen, rows[index]]))(
    "%j%s is open: %s",
    async (_tags, more, isOpen, y) => {
      expect((await steps([0, y], [2, y], more)) === 2).toBe(isOpen);
    },
  );
});

describe("a drive", () => {
  it("is slower under a low limit, and slower still without a siren", async () => {
    await useMap({
      ways: [
        [{ highway: "primary", maxspeed: "20 mph" }, [0, 0], [10, 0]],
        [{ highway: "primary", maxspeed: "100" }, [10, 0], [20, 0]],
      ],
    });
    const kmPerH = async (...query) =>
      route(...query).then(({ metres, seconds }) => Math.round((3.6 * metres) / seconds));
    expect([
      await kmPerH([0, 0], [9, 0]),
      await kmPerH([0, 0], [9, 0], "&urgent=false"),
      await kmPerH([11, 0], [20, 0]),
    ]).toEqual([52, 32, 60]);
  });

  it("pays for a turn, and only breaks a ban when it is urgent and the way round is long", async () => {
    const ways = [
      [street("West"), [0, 0], [2, 0]],
      [street("North"), [2, 0], [2, 2], [2, 6]],
      [street("East"), [2, 0], [8, 0], [8, 2], [2, 2]],
      [street("South"), [2, 0], [2, -9]],
    ];
    await useMap({
      ways,
      relations: [[{ type: "restriction", restriction: "no_left_turn" }, ["from", 0], ["via", [2, 0]], ["to", 1]]],
    });
    const twoSteps = (2 * STEP_M) / (30 / 3.6);
    expect((await route([1, 0], [3, 0])).seconds).toBeCloseTo(twoSteps, 0);
    expect((await route([1, 0], [2, -1])).seconds).toBeCloseTo(twoSteps + 4, 0);
    expect((await route([1, 0], [2, 1])).seconds).toBeCloseTo(twoSteps + 4 + 30, 0);
    expect(await steps([1, 0], [2, 1], "&urgent=false")).toBe(16);
  });

  it("never turns through the barrier of a trunk road, also where the ban leads over a way", async () => {
    const trunk = { highway: "trunk", oneway: "yes" };
    const ways = [
      [trunk, [0, 0], [5, 0]],
      [{ highway: "service" }, [5, 0], [5, 0.2]],
      [trunk, [5, 0.2], [0, 0.2]],
      [trunk, [5, 0], [40, 0], [40, 0.2], [5, 0.2]],
      [trunk, [0, 0.2], [0, 0]],
    ];
    await useMap({
      ways,
      relations: [[{ type: "restriction", restriction: "no_u_turn" }, ["from", 0], ["via", 1], ["to", 2]]],
    });
    expect(await steps([4, 0], [4, 0.2])).toBe(72);
  });

  it("takes a ferry with its wait, stays on a small island, and ends at the quay of one without a ferry", async () => {
    await useMap({
      ways: [
        [street("Coast"), [0, 0], [60, 0]],
        [{ route: "ferry", motor_vehicle: "yes", duration: "00:04" }, [60, 0], [70, 0]],
        [street("Near Isle"), [70, 0], [75, 0]],
        [{ route: "ferry", foot: "yes" }, [0, 0], [0, 3]],
        [street("Far Isle"), [0, 3], [0, 12]],
      ],
    });
    expect((await route([59, 0], [71, 0])).seconds).toBeCloseTo(600 + 240 + (2 * STEP_M) / (30 / 3.6), 0);
    expect((await route([60, 0], [70, 0])).seconds).toBeCloseTo(600 + 240, 0);
    expect(await route([0, 11], [0, 4])).toMatchObject({
      metres: expect.closeTo(7 * STEP_M, 0),
      shortMetres: 0,
      shortReason: null,
    });
    expect(await route([9, 0], [0, 4])).toMatchObject({ shortMetres: Math.round(4 * STEP_M), shortReason: "no-road" });
  });

  it("goes into a one-way street that leads nowhere, and backs out of it", async () => {
    await useMap({
      ways: [
        [street("Main"), [0, 0], [30, 0], [60, 0]],
        [street("Spur", { oneway: "yes" }), [30, 0], [30, 8]],
      ],
    });
    expect([await steps([29, 0], [30, 7]), await steps([30, 2], [30, 7]), await steps([30, 6], [29, 0])]).toEqual([
      8, 5, 7,
    ]);
  });

  it("says that the vehicle is why it ends short, and still lets a team out of a street that is too weak for it", async () => {
    const weak = street("Weak", { maxweight: "3.5" });
    await useMap({
      ways: [
        [street("Main"), [0, 0], [60, 0]],
        [weak, [60, 0], [62, 0]],
        [weak, [62, 0], [65, 0]],
      ],
    });
    expect(await route([0, 0], [64, 0], "&teamType=pump")).toMatchObject({
      shortMetres: Math.round(4 * STEP_M),
      shortReason: "vehicle-size",
    });
    expect([await steps([0, 0], [64, 0]), await steps([64, 0], [0, 0], "&teamType=pump")]).toEqual([64, 64]);
  });
});

describe("a town with a motorway, a tunnel and a canal", () => {
  const motorway = { highway: "motorway", ref: "A77" };
  const house = (name) => ({ "addr:street": name, "addr:housenumber": "1" });
  // biome-ignore format: one line for each thing on the map
  const TOWN = {
    ways: [
      [motorway, [0, 0], [40, 0]], [motorway, [40, 0.15], [0, 0.15]],
      [street("West"), [0, 0], [0, 0.15], [0, 0.8], [0, 5], [0, 5.4], [0, 10]], [street("East"), [40, 0], [40, 0.15], [40, 5], [40, 10]],
      [street("Back Lane"), [0, 0.8], [12, 0.8]],
      [street("South Bank"), [0, 5], [20, 5], [40, 5]], [street("North Bank"), [0, 5.4], [12, 5.4]],
      [{ highway: "primary", tunnel: "yes" }, [0, 10], [40, 10]], [street("Park Road"), [0, 10], [1, 10.3], [12, 10.3]],
      [street("Overpass"), [20, 5], [25, 3], [25, 4]], [street("Overpass", { bridge: "yes" }), [25, 4], [25, 6]], [street("Overpass"), [25, 6], [25, 8]],
    ],
    nodes: [[house("North Bank"), [10, 5.1]], [{ amenity: "hospital", name: "Clinic", emergency: "no" }, [1, 5.1]],
            [{ amenity: "hospital", name: "General" }, [39, 5.1]], [{ emergency: "suction_point" }, [2, 5.2]], [{ emergency: "water_tank" }, [3, 5.2]]],
  };

  it("is imported, with its water sources", async () => {
    await useMap(TOWN);
    const { items } = await viewer.read(`/water-sources?near=${at(2, 5)}`);
    expect(items.map(({ type }) => type)).toEqual(["open-water", "cistern"]);
  });

  it.each([
    ["behind the motorway", [10, 0.4], [10, 0.8]],
    ["on the motorway", [10, 0.12], [10, 0.15]],
    ["on its own bank", [10, 5.1], [10, 5.4]],
    ["above the tunnel", [10, 10.05], [10, 10.3]],
  ])("has a drive end where a crew can stop, %s", async (_, scene, stop) => {
    expect(endOf(await route([40, 7], scene))).toEqual(at(...stop).map((degrees) => Number(degrees.toFixed(6))));
  });

  it("has a drive end at the entrance of the building's plan", async () => {
    const plan = await admin.create("/plans", { name: "Depot", location: spot(6, 4.8), status: "in-use" });
    await admin.create(`/plans/${plan.id}/items`, { kind: "symbol", type: "fire-entrance", geometry: spot(6.5, 5.3) });
    expect(endOf(await route([40, 7], [6, 4.8]))).toEqual([10.0065, 0.0054]);
  });

  it.each([
    ["its heading", (x) => ({ location: spot(x, 0.1), headingDeg: 90, speedMPerS: 30 })],
    ["its last two fixes", (x) => ({ location: spot(x, 0.1) })],
  ])("starts a team on the carriageway that %s show", async (name, fixAt) => {
    const { formed, rank } = await candidatesFor(spot(40, 1), { [name]: { location: spot(28, 0.1) } });
    await dispatcher.do(`/teams/${formed[0].id}/status`, { status: "available" });
    for (const x of [29, 30])
      await dispatcher.do(`/teams/${formed[0].id}/positions`, [{ ...fixAt(x), observedAt: clock.advance(4) }]);
    expect((await rank())[0].metres).toBeCloseTo(11 * STEP_M, 0);
  });

  it("closes a bridge and not the road beneath, or the other way round, or one direction", async () => {
    const { id } = await dispatcher.create("/drawings", { type: "blocked-road", geometry: spot(25, 5) });
    const areOpen = async () =>
      Promise.all(
        [
          [
            [25, 3.5],
            [25, 7],
          ],
          [
            [24, 5],
            [26, 5],
          ],
          [
            [26, 5],
            [24, 5],
          ],
        ].map(async ([from, to]) => {
          const { metres, shortMetres } = await route(from, to);
          return shortMetres === 0 && metres < 4 * STEP_M;
        }),
      );
    expect(await areOpen()).toEqual([false, true, true]);
    await dispatcher.patch(`/drawings/${id}`, { level: "lower" }).expect(200);
    expect(await areOpen()).toEqual([true, false, false]);
    expect(await viewer.read(`/drawings/${id}/closure-choices`)).toEqual({
      headingsDeg: [45, 90, 135, 225, 270, 315],
      hasLevels: true,
    });
    await dispatcher.patch(`/drawings/${id}`, { headingDeg: 90 }).expect(200);
    expect(await areOpen()).toEqual([true, false, true]);
    await dispatcher.delete(`/drawings/${id}`).expect(200);
  });

  it("names the closures that delay a team, and no others", async () => {
    const { formed, actionId } = await candidatesFor(spot(36, 5), { Delayed: { location: spot(30, 5) } });
    await dispatcher.create(`/actions/${actionId}/assignments`, { teamId: formed[0].id });
    const close = async (...where) =>
      (await dispatcher.create("/drawings", { type: "blocked-road", geometry: spot(...where) })).id;
    const [onItsWay, onTheWayRound] = [await close(33, 5), await close(20, 0), await close(8, 0.8)];
    const [approach] = (await viewer.read("/approaches")).items;
    expect([approach.delaySeconds > 0, approach.closureIds]).toEqual([true, [onItsWay, onTheWayRound]]);
  });

  it("offers a hospital without an emergency department last, also when it is nearest", async () => {
    const team = await formTeam(dispatcher, { type: "ambulance", location: spot(2, 5) });
    const { actions } = await openIncident(dispatcher, { location: spot(2, 5), actions: [{ kind: "medical-road" }] });
    const { id } = await dispatcher.create(`/actions/${actions[0].id}/assignments`, { teamId: team.id });
    expect((await viewer.read(`/assignments/${id}/hospitals`)).items).toMatchObject([
      { name: "General", hasEmergencyDepartment: null },
      { name: "Clinic", hasEmergencyDepartment: false },
    ]);
  });

  it("is driven as before, and marked as outdated, if an earlier release stored it", async () => {
    await db("roads").update({ wayId: null });
    await db("maps").update({ hasDetails: false });
    await admin.upload("/imports/map?name=other", osmXml({ ways: [[street("Far"), [900, 0], [901, 0]]] })).expect(200);
    expect((await viewer.read("/maps")).items.map(({ outdated }) => outdated)).toEqual([true, false]);
    expect(endOf(await route([40, 7], [10, 10.05]))).toEqual([10.01, 0.01]);
  });
});
