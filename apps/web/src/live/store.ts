import type { FoldError, Overview, WholeIncident } from "@gripboard/contract";
import {
  type Change,
  ENTITIES,
  type Frame,
  filterById,
  fold,
  type Id,
  type IsInRegion,
  incidentsWithin,
  isTeamWithin,
  type Position,
  type RegionExtent,
  type TeamPosition,
  type World,
  withMissing,
  withoutClosed,
  worldOf,
} from "@gripboard/contract";
import { create } from "zustand";

type Positions = ReadonlyMap<Id, Position>;

type ChosenRegion = {
  id: Id;
  label: string;
  levels: string[];
  strict: boolean;
  reach: RegionExtent;
  contains: IsInRegion;
};

type LiveState = {
  /** The state is `loading` until the first heartbeat, and `lost` whenever the data on screen may be out of date. */
  connection: "loading" | "live" | "lost";
  /** The server's time when it was last heard from. */
  heardAtMs: number | null;
  /** The server's time minus this computer's. Screens show the server's time, because the local clock may be wrong. */
  clockOffsetMs: number;
  /** What the screens show: the present, or else the frame that is being replayed. */
  world: World;
  positions: Positions;
  frame: Frame | null;
  /** The live state keeps updating during a replay, because new calls and emergencies must still ring. */
  present: World;
  presentPositions: Positions;
  /** The incidents of which `present` has every part. Of the others it has what the queue and the map need. */
  wholeIds: ReadonlySet<Id>;
  /** The region that filters the screens. `local` is the part of `world` within it. */
  region: ChosenRegion | null;
  local: World;
};

const EMPTY_WORLD = worldOf();
const NO_POSITIONS = new Map();

const EMPTY: LiveState = {
  connection: "loading",
  heardAtMs: null,
  clockOffsetMs: 0,
  frame: null,
  region: null,
  local: EMPTY_WORLD,
  world: EMPTY_WORLD,
  present: EMPTY_WORLD,
  positions: NO_POSITIONS,
  presentPositions: NO_POSITIONS,
  wholeIds: new Set(),
};

/** The picture, kept up to date by the live feed. */
export const useLive = create<LiveState>(() => EMPTY);

function update(changes: Partial<Omit<LiveState, "world" | "positions" | "local">>): void {
  const before = useLive.getState();
  const { frame, present, presentPositions, region } = { ...before, ...changes };
  const shown = { world: frame?.world ?? present, positions: frame?.positions ?? presentPositions, region };
  useLive.setState({ ...changes, ...shown, local: filterByRegion(shown, before) });
}

/**
 * Filters the world by region. It returns the previous object unless a team crossed the border, so that lists don't
 * redraw on each of the four position updates a second.
 */
function filterByRegion(
  { world, positions, region }: Pick<LiveState, "world" | "positions" | "region">,
  before: LiveState,
): World {
  if (!region) return world;
  const isSame = world === before.world && region === before.region;
  const local = isSame ? before.local : incidentsWithin(world, region.contains);
  const team = filterById(world.team, (each) => isTeamWithin(local, each, positions.get(each.id), region.contains));
  const noneCrossed = team.size === local.team.size && [...team.keys()].every((id) => local.team.has(id));
  return isSame && noneCrossed ? local : { ...local, team };
}

export const showRegion = (region: ChosenRegion | null): void => update({ region });

/**
 * The part of the world within the chosen region, for the map, lists and pickers. To look something up by id, use
 * `useWorld`.
 */
export const useLocalWorld = (): World => useLive(({ local }) => local);

export const useRegionId = (): Id | undefined => useLive(({ region }) => region?.id);

const EVERYTHING: IsInRegion = () => true;

export const useInRegion = (): IsInRegion => useLive(({ region }) => region?.contains ?? EVERYTHING);

export const useWorld = (): World => useLive(({ world }) => world);

export const useIsPast = (): boolean => useLive(({ frame }) => frame !== null);

export const serverNowMs = (): number => Date.now() + useLive.getState().clockOffsetMs;

export const resetLiveStore = (): void => useLive.setState(EMPTY);

export const showFrame = (frame: Frame | null): void => update({ frame });

const withIncident = (world: World, incident: WholeIncident): World =>
  withMissing(world, worldOf({ ...incident, incidents: [incident] }));

export function showPicture(picture: Overview, opened: WholeIncident[] = []): void {
  const positions = picture.teams.flatMap(({ id, position }): [Id, Position][] => (position ? [[id, position]] : []));
  update({
    present: opened.reduce(withIncident, worldOf(picture)),
    wholeIds: new Set(opened.map(({ id }) => id)),
    presentPositions: new Map(positions),
    ...clockFrom(picture.at),
  });
}

/** Smaller clock differences are network jitter, and correcting them would make the displayed seconds stutter. */
const CLOCK_TOLERANCE_MS = 500;

function clockFrom(now: string): Pick<LiveState, "heardAtMs" | "clockOffsetMs"> {
  const heardAtMs = Date.parse(now);
  const { clockOffsetMs } = useLive.getState();
  const driftMs = heardAtMs - Date.now() - clockOffsetMs;
  return { heardAtMs, clockOffsetMs: Math.abs(driftMs) > CLOCK_TOLERANCE_MS ? clockOffsetMs + driftMs : clockOffsetMs };
}

export function applyPositions(now: string, items: TeamPosition[]): void {
  const existing = useLive.getState().presentPositions;
  const newer = items.filter(({ teamId, observedAt }) => observedAt > (existing.get(teamId)?.observedAt ?? ""));
  const positions =
    newer.length > 0 ? newer.reduce((all, item) => all.set(item.teamId, item), new Map(existing)) : existing;
  update({ connection: "live", presentPositions: positions, ...clockFrom(now) });
}

/** An incident is whole if the feed has carried it from its start. */
export function applyChanges(changes: Change[], report?: (error: FoldError) => void): void {
  const { present, wholeIds } = useLive.getState();
  const startedIds = changes.flatMap(({ event, id }) =>
    event === `incident.${ENTITIES.incident.events[0]}` ? id : [],
  );
  const world = withoutClosed(fold(present, changes, report));
  const stillOpen = (id: Id) => world.incident.has(id);
  update({
    present: world,
    wholeIds: startedIds.length > 0 ? new Set([...wholeIds, ...startedIds].filter(stillOpen)) : wholeIds,
  });
}

export function addWholeIncident(incident: WholeIncident, heardMeanwhile: Change[]): void {
  const { present, wholeIds } = useLive.getState();
  update({
    present: withoutClosed(fold(withIncident(present, incident), heardMeanwhile, () => {})),
    wholeIds: new Set(wholeIds).add(incident.id),
  });
}
