import { expect, it } from "vitest";
import { tagsOf } from "../../testing/maps.ts";
import { isBlockingBarrier, roadAccessOf } from "./access.ts";

const tagged = (text: string) => new Map(Object.entries(tagsOf(text)));

it.each([
  ["highway=primary_link", "link"],
  ["highway=busway access=no", "busway"],
  ["highway=service access=no psv=designated", "busway"],
  ["highway=service access=private", "service"],
  ["highway=residential motor_vehicle=no", "residential"],
  ["highway=residential access=no bus=yes", "residential"],
  ["highway=residential access=no emergency=yes", "residential"],
  ["highway=service access=no service=emergency_access", "service"],
  ["highway=pedestrian", "living-street"],
  ["highway=cycleway emergency=designated", "living-street"],
  ["highway=track maxwidth=2.2", "track"],
])("drives %s as %s", (tags, roadClass) => {
  expect(roadAccessOf(tagged(tags))?.roadClass).toBe(roadClass);
});

it.each([
  "highway=footway",
  "highway=cycleway",
  "highway=steps emergency=yes",
  "highway=construction emergency=yes",
  "highway=proposed",
  "highway=service area=yes",
  "highway=residential access=no",
  "highway=busway access=yes emergency=no",
  "highway=track impassable=yes",
  "highway=track smoothness=impassable",
  "highway=motorway oneway=reversible",
  "highway=constructor",
])("doesn't drive %s", (tags) => {
  expect(roadAccessOf(tagged(tags))).toBeNull();
});

it.each([
  ["highway=primary", true, true],
  ["highway=primary oneway=yes", true, false],
  ["highway=primary oneway=true", true, false],
  ["highway=primary oneway=1", true, false],
  ["highway=primary oneway=-1", false, true],
  ["highway=primary junction=roundabout", true, false],
  ["highway=motorway", true, false],
  ["highway=motorway_link oneway=no", true, true],
  ["highway=primary oneway=yes oneway:emergency=no", true, true],
  ["highway=primary oneway=yes oneway:psv=no", true, true],
  ["highway=primary oneway=yes busway:left=opposite_lane", true, true],
  ["highway=primary oneway=-1 lanes:bus:forward=1", true, true],
  ["highway=primary oneway=yes lanes:bus:forward=1", true, false],
  ["highway=primary oneway=yes oneway:bicycle=no", true, false],
])("drives %s forward: %s, backward: %s", (tags, forward, backward) => {
  expect(roadAccessOf(tagged(tags))).toMatchObject({ forward, backward });
});

it.each([
  "barrier=block",
  "barrier=bollard",
  "barrier=bollard bollard=fixed bicycle=yes",
  "barrier=bus_trap bus=yes",
  "barrier=gate locked=yes",
  "barrier=bollard bollard=rising emergency=no",
])("stops at %s", (tags) => {
  expect(isBlockingBarrier(tagged(tags))).toBe(true);
});

it.each([
  "barrier=gate access=private",
  "barrier=lift_gate",
  "barrier=cattle_grid",
  "barrier=bollard bollard=removable",
  "barrier=bollard motor_vehicle=destination",
  "barrier=block emergency=yes",
])("passes %s", (tags) => {
  expect(isBlockingBarrier(tagged(tags))).toBe(false);
});
