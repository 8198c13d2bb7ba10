import { afterEach, describe, expect, it } from "vitest";
import { z } from "zod";
import { ENTITIES } from "./entities.ts";
import { fold } from "./fold.ts";
import { worldOf } from "./world.ts";

const NOON = "2026-03-01T12:00:00.000Z";

const opened = (id, fields = {}) => ({
  entity: "centre",
  event: "centre.opened",
  id,
  data: {
    id,
    incidentId: 1,
    kind: "reception",
    name: "Sports hall",
    location: { type: "Point", coordinates: [5, 52] },
    startedAt: NOON,
    endedAt: null,
    ...fields,
  },
});
const edited = (id, data) => ({ entity: "centre", event: "centre.edited", id, data });

function reportsOf(world, entries) {
  const reports = [];
  const folded = fold(world, entries, (error) => reports.push(error.message));
  return { reports, folded };
}

it("gives each field the value of the last entry that has it", () => {
  const entries = [
    opened(1),
    edited(1, { name: "School" }),
    edited(1, { endedAt: NOON }),
    edited(1, { name: "Church" }),
  ];
  expect(fold(worldOf(), entries).centre.get(1)).toMatchObject({ kind: "reception", name: "Church", endedAt: NOON });
});

it("gives the same world wherever the entries are split into batches", () => {
  const entries = [opened(1), opened(2), edited(1, { name: "School" }), edited(2, { endedAt: NOON })];
  for (let cut = 0; cut <= entries.length; cut++) {
    expect(fold(fold(worldOf(), entries.slice(0, cut)), entries.slice(cut))).toEqual(fold(worldOf(), entries));
  }
});

it("leaves the given world alone, and keeps the identity of what no entry touches", () => {
  const before = fold(worldOf(), [opened(1), opened(2)]);
  const after = fold(before, [edited(1, { name: "School" })]);
  expect(before.centre.get(1).name).toBe("Sports hall");
  expect(after.centre.get(2)).toBe(before.centre.get(2));
  expect(after.team).toBe(before.team);
});

it("passes over audit records, and changes to something that has left the picture", () => {
  const entries = [
    { entity: "user", event: "user.added", id: 1, data: { name: "A user" } },
    edited(9, { name: "School" }),
  ];
  expect(reportsOf(worldOf(), entries)).toEqual({ reports: [], folded: worldOf() });
});

it("reports an entity that doesn't fit its schema by the names of its fields, and folds the others", () => {
  const { reports, folded } = reportsOf(worldOf(), [opened(1, { location: "a private address" }), opened(2)]);
  expect(reports).toEqual(["The journal entries of centre 1 do not fold: check location"]);
  expect([...folded.centre.keys()]).toEqual([2]);
});

it("reports a bad change and an unknown entity, and throws if nobody takes the report", () => {
  const world = fold(worldOf(), [opened(1)]);
  expect(() => fold(world, [edited(1, { name: 7 })])).toThrow("centre 1 do not fold: check name");
  expect(() => fold(world, [{ entity: "dragon", id: 1, data: {} }])).toThrow("this release knows no such entity");
});

describe("a field that a later release adds", () => {
  const { schema } = ENTITIES.centre;
  afterEach(() => Object.assign(ENTITIES.centre, { schema }));

  it("has its default in older entries, and can be set by newer ones", () => {
    ENTITIES.centre.schema = schema.extend({ beds: z.int().default(0) });
    const { centre } = fold(worldOf(), [opened(1), opened(2), edited(2, { beds: 40 })]);
    expect([...centre.values()].map(({ beds }) => beds)).toEqual([0, 40]);
  });

  it("is an error without a default, and doesn't make older entities vanish", () => {
    ENTITIES.centre.schema = schema.extend({ beds: z.int() });
    expect(() => fold(worldOf(), [opened(1)])).toThrow("centre 1 do not fold: check beds");
  });
});
