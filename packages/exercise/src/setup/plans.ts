import {
  allPages,
  type Client,
  type LonLat,
  type Outline,
  type Point,
  pointAt,
  type RequestOf,
  verticesOf,
} from "@gripboard/contract";
import { destinationPoint } from "@gripboard/hazmat";
import { between } from "@gripboard/temporal";
import { leakAt } from "../major/leak.ts";
import { boundsOfMap, findRandomAddress, routeBetween } from "../map-queries.ts";
import { seededRandom } from "../random.ts";
import { exerciseText } from "../texts/exercise-text.ts";

type Item = RequestOf<"addPlanItem">["body"];

/**
 * `onOutline` gives a point on the building's outline, by the fraction of its vertices. `offset` gives a point at a
 * distance and bearing from the plan's location.
 */
type Site = { onOutline(fraction: number): Point; offset(metres: number, bearingDeg: number): Point; location: Point };

type PlanDefinition = {
  /** The plan is put at the first place of this type, or at a random address if the map has none. */
  placeType: string;
  fields: Omit<RequestOf<"createPlan">["body"], "location">;
  floors: number[];
  hasTerrain?: boolean;
  items(site: Site): Item[];
};

const WORKDAYS = [1, 2, 3, 4, 5];

const symbol = (type: string, geometry: Point, floor: number | null, label?: string): Item => ({
  kind: "symbol",
  type,
  geometry,
  floor,
  label,
});

const OXYGEN = { kind: "substance", label: exerciseText("stock.oxygen"), unNumber: "1072", geviCode: "25" } as const;

/** Every name, number and code in these plans is made up. */
// biome-ignore format: one line for each thing on a plan
const PLANS: PlanDefinition[] = [
  {
    placeType: "risk-object", floors: [0, 1], hasTerrain: true,
    fields: {
      name: exerciseText("plan.coldStore"), registerId: "EX-0001", matrixCode: "999", mostPeople: 60, mostDependent: 0,
      particulars: exerciseText("plan.coldStoreParticulars"),
      presence: [{ days: WORKDAYS, from: "06:00", to: "22:00", people: 60, note: exerciseText("presence.dayShifts") }, { from: "22:00", to: "06:00", people: 14, note: exerciseText("presence.nightShift") }],
      contacts: [{ role: exerciseText("contact.siteManager"), phone: "000 000 0101", days: WORKDAYS, from: "07:00", to: "18:00" }, { role: exerciseText("contact.coolingEngineer"), phone: "000 000 0102" }],
      privateInfo: { [exerciseText("access.keySafe")]: exerciseText("access.code", { digits: "0000" }), [exerciseText("access.gate")]: exerciseText("access.code", { digits: "1234" }) },
    },
    items: ({ onOutline, offset, location }) => [
      {
        kind: "substance", geometry: leakAt(location), label: exerciseText("plan.ammoniaTank"), unNumber: "1005", geviCode: "268", ericCard: "2-42", quantity: 8000, unit: "kg", state: "gas-liquid",
        whereabouts: exerciseText("stock.engineRoom"), advice: exerciseText("stock.ammoniaAdvice"),
        circles: [{ radiusM: 40, kind: "irreparable" }, { radiusM: 130, kind: "light" }],
      },
      { kind: "substance", geometry: onOutline(0.4), floor: 0, label: "LPG", unNumber: "1965", geviCode: "23", quantity: 12, unit: "cylinder", state: "gas-liquid", whereabouts: exerciseText("stock.forkliftCage"), circles: [{ radiusM: 25, kind: "heavy" }] },
      { kind: "substance", geometry: onOutline(0.42), floor: 0, label: "Diesel", unNumber: "1202", geviCode: "30", quantity: 900, unit: "litre", state: "liquid", whereabouts: exerciseText("stock.generator") },
      symbol("fire-entrance", onOutline(0.08), 0), symbol("key-safe", onOutline(0.12), null), symbol("side-entrance", onOutline(0.6), 0, exerciseText("symbol.door")), symbol("emergency-exit", onOutline(0.25), 1),
      symbol("gas-valve", offset(30, 20), 0, exerciseText("symbol.mainValve")), symbol("power-switch", onOutline(0.92), 0), symbol("collapse", onOutline(0.52), 1, exerciseText("symbol.mezzanine")),
      symbol("staging-spot", offset(110, 130), null, exerciseText("symbol.upwind")),
    ],
  },
  {
    placeType: "care-home", floors: [-1, 0, 1, 2],
    fields: {
      name: exerciseText("plan.careHome"), registerId: "EX-0002", matrixCode: "999", mostPeople: 125, mostDependent: 64,
      particulars: exerciseText("plan.careHomeParticulars"),
      presence: [{ people: 82, dependent: 64, note: exerciseText("presence.residents") }, { from: "07:00", to: "22:00", people: 35, dependent: 0, note: exerciseText("presence.staff") }, { from: "22:00", to: "07:00", people: 4, dependent: 0, note: exerciseText("presence.nightStaff") }],
      contacts: [{ role: exerciseText("contact.headNurse"), phone: "000 000 0201" }],
      privateInfo: { [exerciseText("access.wardDoors")]: exerciseText("access.code", { digits: "4321" }) },
    },
    items: ({ onOutline, offset }) => [
      { ...OXYGEN, geometry: onOutline(0.2), floor: -1, quantity: 18, unit: "cylinder", state: "gas", advice: exerciseText("stock.oxygenAdvice"), circles: [{ radiusM: 15, kind: "secondary-fires" }] },
      symbol("fire-entrance", onOutline(0.06), 0), symbol("key-tube", onOutline(0.09), null), symbol("fire-lift", onOutline(0.55), 0), symbol("fire-lift", onOutline(0.55), 1), symbol("fire-lift", onOutline(0.55), 2),
      symbol("emergency-exit", onOutline(0.31), 1), symbol("emergency-exit", onOutline(0.81), 2), symbol("gas-valve", onOutline(0.93), -1), symbol("water-valve", onOutline(0.88), -1),
      symbol("threat", onOutline(0.7), 2, exerciseText("symbol.lockedDoors")), symbol("staging-spot", offset(45, 200), null),
    ],
  },
  {
    placeType: "hospital", floors: [0, 1], hasTerrain: true,
    fields: {
      name: exerciseText("place.hospital"), registerId: "EX-0003", matrixCode: "999", mostPeople: 900, mostDependent: 210,
      particulars: exerciseText("plan.hospitalParticulars"),
      presence: [{ from: "07:00", to: "20:00", people: 900, dependent: 210 }, { from: "20:00", to: "07:00", people: 340, dependent: 190 }],
      contacts: [{ role: exerciseText("contact.securityDesk"), phone: "000 000 0301" }],
    },
    items: ({ onOutline, offset }) => [
      { ...OXYGEN, unNumber: "1073", geviCode: "225", geometry: onOutline(0.2), quantity: 6, unit: "m3", state: "liquid", whereabouts: exerciseText("stock.tank"), circles: [{ radiusM: 30, kind: "secondary-fires" }] },
      symbol("fire-entrance", onOutline(0.04), 0), symbol("key-safe", onOutline(0.05), null), symbol("fire-lift", onOutline(0.4), 1), symbol("threat", onOutline(0.8), 0, exerciseText("symbol.mriScanner")),
      symbol("high-voltage", onOutline(0.95), 0, "10 kV"), symbol("staging-spot", offset(90, 180), null),
    ],
  },
];

const CAPACITIES_L_PER_MIN = [1500, 1000, 2000, 500];

/** The outline of the nearest building, or a square if the map has no buildings. */
async function buildingAt(admin: Client, position: LonLat): Promise<Outline> {
  const { building } = await admin.call("getNearestBuilding", { query: { location: String(position) } });
  const corners = [45, 135, 225, 315, 45].map((bearingDeg) => destinationPoint(position, { metres: 35, bearingDeg }));
  return building?.geometry ?? { type: "Polygon", coordinates: [corners] };
}

async function createPlan(
  admin: Client,
  { fields, floors, hasTerrain, items }: PlanDefinition,
  location: Point,
): Promise<void> {
  const position = location.coordinates;
  const geometry = await buildingAt(admin, position);
  const corners = verticesOf(geometry);
  const site: Site = {
    location,
    offset: (metres, bearingDeg) => pointAt(destinationPoint(position, { metres, bearingDeg })),
    onOutline(fraction) {
      const index = fraction * (corners.length - 1);
      return pointAt(between(corners[Math.floor(index)] ?? position, corners[Math.ceil(index)] ?? position, index % 1));
    },
  };
  const route = await routeBetween(admin, site.offset(220, 160).coordinates, position);
  const planItems: Item[] = [
    { kind: "building", geometry },
    ...floors.map((floor) => ({ kind: "floor" as const, floor, geometry })),
    ...items(site),
    ...(route && route.metres > 0 ? [{ kind: "symbol" as const, type: "access-route", geometry: route.geometry }] : []),
  ];
  const params = { id: (await admin.call("createPlan", { body: { ...fields, location, status: "in-use" } })).id };
  for (const body of planItems) await admin.call("addPlanItem", { params, body });
  if (hasTerrain) await admin.call("generateTerrain", { params });

  const { items: waterSources } = await admin.call("listWaterSources", { query: { near: String(position) } });
  for (const [index, { id }] of waterSources.slice(0, CAPACITIES_L_PER_MIN.length).entries())
    await admin.call("editPlace", {
      params: { id },
      body: { capacityLPerMin: CAPACITIES_L_PER_MIN[index], note: exerciseText("water.note") },
    });
}

export async function ensurePlans(admin: Client): Promise<void> {
  const plans = await allPages((query) => admin.call("listPlans", { query }));
  const random = seededRandom(1);
  const placeOf = async (type: string) => (await admin.call("listPlaces", { query: { type, limit: 1 } })).items[0];
  for (const definition of PLANS.filter(({ fields }) => !plans.some(({ name }) => name === fields.name))) {
    const place =
      (await placeOf(definition.placeType)) ?? (await findRandomAddress(admin, await boundsOfMap(admin), random));
    if (place) await createPlan(admin, definition, place.location);
  }
}
