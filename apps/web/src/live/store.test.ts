import { worldOf } from "@gripboard/contract";
import { afterEach, describe, expect, it } from "vitest";
import { picture, position, signalAcknowledged, signalRaised } from "../server/testing/factories.ts";
import { at, START_MS, withFakeBrowser } from "../server/testing/fake-browser.ts";
import {
  applyChanges,
  applyPositions,
  resetLiveStore,
  serverNowMs,
  showFrame,
  showPicture,
  showRegion,
  useLive,
} from "./store.ts";

withFakeBrowser();
afterEach(resetLiveStore);

const state = useLive.getState;
const idsOf = (entities) => [...entities.keys()];
const team = (id, lon) => ({ id, assignmentId: null, position: lon ? position(id, 0, lon) : null });

describe("changes", () => {
  it("are applied in order, and what has ended leaves the picture", () => {
    applyChanges([signalRaised(11, 1), signalRaised(12, 2), signalAcknowledged(13, 1)]);
    expect(idsOf(state().world.signal)).toEqual([2]);
  });

  it("have the same effect when one arrives twice", () => {
    applyChanges([signalRaised(11, 1)]);
    const once = state().world;
    applyChanges([signalRaised(11, 1)]);
    expect(state().world).toEqual(once);
  });

  it("add nothing for an entity that the picture doesn't have", () => {
    applyChanges([signalAcknowledged(11, 9)]);
    expect(state().world.signal.size).toBe(0);
  });
});

describe("positions", () => {
  it("start from the picture, which may have teams without one", () => {
    showPicture(picture({ teams: [team(1, 5), team(2)] }));
    expect(idsOf(state().positions)).toEqual([1]);
  });

  it("never go back to a fix that arrives late", () => {
    applyPositions(at(0), [position(1, -1, 5.2)]);
    applyPositions(at(0), [position(1, -5, 5.1), position(2, -5, 6)]);
    expect([...state().positions.values()].map(({ location }) => location.coordinates[0])).toEqual([5.2, 6]);
  });

  it("stay the same object after a heartbeat or a duplicate, so that nothing redraws", () => {
    applyPositions(at(0), [position(1, 0)]);
    const before = state().positions;
    applyPositions(at(0), []);
    applyPositions(at(0), [position(1, 0)]);
    expect(state().positions).toBe(before);
  });
});

describe("the clock", () => {
  it("follows the server when this computer is a minute behind", () => {
    showPicture(picture({ at: at(60) }));
    expect(serverNowMs()).toBe(START_MS + 60_000);
  });

  it("ignores network jitter", () => {
    applyPositions(at(60), []);
    applyPositions(at(60.4), []);
    expect(serverNowMs()).toBe(START_MS + 60_000);
  });
});

describe("a replay", () => {
  it("shows its frame while the present keeps updating, and then returns to the present", () => {
    showFrame({ world: worldOf(), positions: new Map() });
    applyChanges([signalRaised(11, 1)]);
    applyPositions(at(0), [position(4, 0)]);
    expect([idsOf(state().world.signal), idsOf(state().positions)]).toEqual([[], []]);
    expect(idsOf(state().present.signal)).toEqual([1]);

    showFrame(null);
    expect([idsOf(state().world.signal), idsOf(state().positions)]).toEqual([[1], [4]]);
  });
});

describe("a region", () => {
  function showTeamsInTheWest() {
    showPicture(picture({ teams: [team(1, 4), team(2, 6)] }));
    showRegion({ id: 1, contains: ({ location }) => location?.coordinates[0] < 5 });
  }

  it("filters the local world and leaves the whole world alone", () => {
    showTeamsInTheWest();
    expect([idsOf(state().local.team), idsOf(state().world.team)]).toEqual([[1], [1, 2]]);
  });

  it("changes the local world only when a team crosses the border", () => {
    showTeamsInTheWest();
    const before = state().local;
    applyPositions(at(0), [position(1, 1, 4.5), position(2, 1, 5.5)]);
    expect(state().local).toBe(before);

    applyPositions(at(0), [position(2, 2, 4.9)]);
    expect(idsOf(state().local.team)).toEqual([1, 2]);
  });
});
