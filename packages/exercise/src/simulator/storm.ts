import { type Client, canTakeWork, type Id, instantAt, isHeld, type Picture } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { boundsOfMap } from "../map-queries.ts";
import { exerciseText } from "../texts/exercise-text.ts";
import type { CallScript } from "./call-scripts.ts";
import type { Callers } from "./callers.ts";
import { stormWarning } from "./messages.ts";
import { ignoreConflict } from "./world.ts";

const SCRIPTS: CallScript[] = [
  { type: "fallen-tree", description: exerciseText("call.fallenTree") },
  { type: "storm-damage", description: exerciseText("storm.roofTiles") },
  { type: "fallen-tree", description: exerciseText("storm.branch") },
  { type: "flooding", description: exerciseText("call.floodedCellar") },
  { type: "fallen-tree", description: exerciseText("call.fallenTree") },
  { type: "storm-damage", description: exerciseText("storm.fence") },
];

const LOST_WALKER: CallScript = { type: "missing-person", description: exerciseText("storm.walker") };

const TIMES_EACH_SCRIPT = 4;
const CALL_INTERVAL_MS = 80_000;
const HOLD_MS = 90 * MINUTE_MS;
const REMINDER_MS = 25 * MINUTE_MS;
const SEARCH_RADIUS_M = 500;
const JOBS_IN_ROUND = 4;

/** A free crew waits this long for its next round, so that the user can give it one first. */
const ROUND_WAIT_MS = 3 * MINUTE_MS;

/** Simulates the desk's work on a storm, whose routine jobs are done in rounds by the council's crews. */
export class Storm {
  readonly #client: Client;

  constructor(client: Client) {
    this.#client = client;
  }

  /** Enters the storm's first half hour, backdated. */
  async start(callers: Callers, nowMs: number): Promise<void> {
    const { call } = this.#client;
    const scripts = Array.from({ length: TIMES_EACH_SCRIPT }, () => SCRIPTS).flat();
    const startMs = nowMs - (scripts.length + 1) * CALL_INTERVAL_MS;
    const callTypes = [...new Set(SCRIPTS.map(({ type }) => type))];
    await this.#client.upload(
      "postWarning",
      {},
      stormWarning(await boundsOfMap(this.#client), startMs, nowMs + HOLD_MS),
    );
    await call("declareSurge", {
      body: { name: exerciseText("storm.name"), callTypes, observedAt: instantAt(startMs) },
    });

    const roofIds: Id[] = [];
    for (const [index, script] of [...scripts, LOST_WALKER].entries()) {
      const received = await callers.startScript(script, startMs + index * CALL_INTERVAL_MS);
      if (!received?.location) continue;
      const isWalker = script === LOST_WALKER;
      const { actions } = await call("createIncident", {
        body: {
          location: received.location,
          startedAt: received.receivedAt,
          callIds: [received.id],
          roughRadiusM: isWalker ? SEARCH_RADIUS_M : null,
          actions: [{ kind: isWalker ? "police" : "civil-defence" }],
        },
      });
      if (script === SCRIPTS[1]) roofIds.push(...actions.map(({ id }) => id));
    }

    const hold = { reason: exerciseText("storm.holdReason"), until: instantAt(nowMs + HOLD_MS) };
    if (roofIds.length > 0) await call("holdActions", { body: { ...hold, actionIds: roofIds } });
    await call("writeRoomNote", {
      body: { text: exerciseText("storm.roomNote"), remindAt: instantAt(nowMs + REMINDER_MS) },
    });
    await this.#giveRound(await call("getPicture", {}), nowMs, 0);
  }

  async act(picture: Picture, nowMs: number): Promise<void> {
    for (const { id, name } of picture.surges) {
      const isOver = name === exerciseText("storm.name") && !picture.incidents.some(({ surgeId }) => surgeId === id);
      if (isOver) await this.#client.call("endSurge", { params: { id }, body: {} }).catch(ignoreConflict);
    }
    await this.#giveRound(picture, nowMs, ROUND_WAIT_MS).catch(ignoreConflict);
  }

  async #giveRound(picture: Picture, nowMs: number, waitMs: number): Promise<void> {
    const crew = picture.teams.find(
      ({ type, status, statusAt }) =>
        type === "civil-defence-crew" && canTakeWork(status) && nowMs - Date.parse(statusAt) >= waitMs,
    );
    const onRounds = picture.rounds.flatMap(({ actionIds }) => actionIds);
    const jobIds = stormJobIds(picture);
    const waiting = picture.actions.filter(
      (action) =>
        jobIds.has(action.id) && action.state === "pending" && !isHeld(action, nowMs) && !onRounds.includes(action.id),
    );
    if (!crew || waiting.length === 0) return;
    const params = { id: crew.id };
    const query = { actionIds: String(waiting.slice(0, JOBS_IN_ROUND).map(({ id }) => id)) };
    const { actionIds } = await this.#client.call("proposeRound", { params, query });
    await this.#client.call("setRound", { params, body: { actionIds } });
  }
}

/** The actions that are left to rounds: those of the council in a running surge. */
export function stormJobIds({ surges, incidents, actions }: Picture): Set<Id> {
  const gathered = incidents.filter(({ surgeId }) => surges.some(({ id }) => id === surgeId)).map(({ id }) => id);
  return new Set(
    actions.flatMap(({ id, kind, incidentId }) =>
      kind === "civil-defence" && gathered.includes(incidentId) ? id : [],
    ),
  );
}
