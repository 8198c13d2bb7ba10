import {
  type Change,
  fold,
  type Id,
  type Picture,
  type Position,
  type TeamPosition,
  type World,
  withoutClosed,
  worldOf,
} from "@gripboard/contract";
import { create } from "zustand";

type Live = {
  /** `loading` until the first picture, and `lost` whenever what is shown may be out of date. */
  link: "loading" | "live" | "lost";
  /** The server's time when it was last heard from. */
  heardAtMs: number | null;
  /** Screens keep the server's time, whatever this computer's clock says. */
  clockOffsetMs: number;
  world: World;
  positions: ReadonlyMap<Id, Position>;
};

const EMPTY: Live = { link: "loading", heardAtMs: null, clockOffsetMs: 0, world: worldOf(), positions: new Map() };

/** The picture, kept up to date by the live feed. */
export const useLive = create<Live>(() => EMPTY);

export const useWorld = (): World => useLive(({ world }) => world);

export const serverNowMs = (): number => Date.now() + useLive.getState().clockOffsetMs;

export const forgetPicture = (): void => useLive.setState(EMPTY);

export function showPicture(picture: Picture): void {
  const positions = picture.teams.flatMap(({ id, position }): [Id, Position][] => (position ? [[id, position]] : []));
  useLive.setState({ world: worldOf(picture), positions: new Map(positions), ...heardAt(picture.at) });
}

/** Less than this is the network's jitter, and would make the seconds stutter. */
const CLOCK_TOLERANCE_MS = 500;

function heardAt(now: string): Pick<Live, "heardAtMs" | "clockOffsetMs"> {
  const heardAtMs = Date.parse(now);
  const { clockOffsetMs } = useLive.getState();
  const driftMs = heardAtMs - Date.now() - clockOffsetMs;
  return { heardAtMs, clockOffsetMs: Math.abs(driftMs) > CLOCK_TOLERANCE_MS ? clockOffsetMs + driftMs : clockOffsetMs };
}

export function applyPositions(now: string, items: TeamPosition[]): void {
  const held = useLive.getState().positions;
  const newer = items.filter(({ teamId, observedAt }) => observedAt > (held.get(teamId)?.observedAt ?? ""));
  const positions = newer.length > 0 ? new Map([...held, ...newer.map((item) => [item.teamId, item] as const)]) : held;
  useLive.setState({ link: "live", positions, ...heardAt(now) });
}

export function applyChanges(changes: Change[]): void {
  useLive.setState(({ world }) => ({ world: withoutClosed(fold(world, changes)) }));
}
