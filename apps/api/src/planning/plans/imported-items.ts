import { floorOf, type NewPlanItem, type PlanItem, verticesOf } from "@gripboard/contract";
import type { ParsedPlanItem } from "@gripboard/formats";
import { boundsOf, distanceM, ringAround } from "@gripboard/temporal";

/**
 * Matches each imported item to a stored one by position and label, or else by either of them. A matched item keeps the
 * fields that the file omits.
 */
function matchStoredItems(parsed: ParsedPlanItem[], stored: PlanItem[]): { items: NewPlanItem[]; removed: PlanItem[] } {
  const keysOf = (item: PlanItem | NewPlanItem) => {
    const what = `${item.kind} ${"type" in item && item.type}`;
    const where = JSON.stringify(item.geometry.coordinates);
    return [`${what} ${where} ${item.label}`, `${what} ${where}`, item.label && `${what} ${item.label}`];
  };
  const removed = new Map(stored.map((item) => [item, keysOf(item)]));
  const matches = new Map<ParsedPlanItem, PlanItem>();
  for (const pass of [0, 1, 2]) {
    for (const each of parsed.filter((one) => !matches.has(one))) {
      const key = keysOf(each.item)[pass];
      const [found] = (key && [...removed].find(([, keys]) => keys[pass] === key)) || [];
      if (found && removed.delete(found)) matches.set(each, found);
    }
  }
  const items = parsed.map((each) => {
    const kept = Object.entries(matches.get(each) ?? {}).filter(([field]) => each.omittedFields.includes(field));
    return { ...each.item, ...Object.fromEntries(kept) };
  });
  return { items, removed: [...removed.keys()] };
}

const SAME_SPOT_M = 2;

/** A substance that a file only gives through its circles is about in their middle. */
const SAME_GUESSED_SPOT_M = 50;

function isAtSameSpot(stored: PlanItem, { item, omittedFields }: ParsedPlanItem): boolean {
  if (stored.kind !== item.kind || stored.label !== item.label || floorOf(stored) !== floorOf(item)) return false;
  const [[from], [to]] = [verticesOf(stored.geometry), verticesOf(item.geometry)];
  const reachM = omittedFields.includes("geometry") ? SAME_GUESSED_SPOT_M : SAME_SPOT_M;
  return from !== undefined && to !== undefined && distanceM(from, to) < reachM;
}

/** About ten metres. */
const STAND_IN_MARGIN_DEG = 0.0001;

/** Gives each floor that lacks an outline a box around what is on it, so that nothing on it is lost. */
function standInFloors(items: (PlanItem | NewPlanItem)[]): NewPlanItem[] {
  const drawn = new Set(items.filter(({ kind }) => kind === "floor").map(floorOf));
  return [...new Set(items.map(floorOf))].flatMap((floor): NewPlanItem[] => {
    if (floor === null || drawn.has(floor)) return [];
    const vertices = items.filter((item) => floorOf(item) === floor).flatMap(({ geometry }) => verticesOf(geometry));
    const [west = 0, south = 0, east = 0, north = 0] = boundsOf(vertices).map((edge, index) =>
      Number((edge + (index < 2 ? -STAND_IN_MARGIN_DEG : STAND_IN_MARGIN_DEG)).toFixed(7)),
    );
    const ring = ringAround([west, south, east, north]);
    return [
      { kind: "floor", floor, label: null, registerId: null, geometry: { type: "Polygon", coordinates: [ring] } },
    ];
  });
}

export type FileScope = { covers(item: PlanItem): boolean; isLenient: boolean };

/** Works out which stored items an import replaces, and with what. `removed` are those that get no successor. */
export function planReplacement(parsed: ParsedPlanItem[], stored: PlanItem[], { covers, isLenient }: FileScope) {
  // A substance can also come in through the layer of its circles, which replaces nothing else.
  const candidates = stored.filter(
    (item) => covers(item) || (isLenient && parsed.some((each) => isAtSameSpot(item, each))),
  );
  const { items, removed: unmatched } = matchStoredItems(parsed, candidates);
  const replaced = candidates.filter((item) => covers(item) || !unmatched.includes(item));
  const standIns = isLenient ? standInFloors([...items, ...stored.filter((item) => !replaced.includes(item))]) : [];
  return {
    replaced,
    items: [...items, ...standIns],
    removed: unmatched.filter(covers),
    lacksFloors: standIns.length > 0,
  };
}
