import {
  type Action,
  type Assignment,
  type Call,
  type Client,
  type Id,
  type Instant,
  instantAt,
  isComplaint,
  isDue,
  isHeld,
  isOpenAction,
  type NewAction,
  type Picture,
  surgeTestOf,
} from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { CALL_SCRIPTS } from "./call-scripts.ts";
import { stormJobIds } from "./storm.ts";
import { ignoreConflict, type World } from "./world.ts";

/** The colleague waits this long before each kind of task, so that the user can do it first. */
const WAIT_MS = {
  call: 75_000,
  takenCall: 600_000,
  action: 75_000,
  result: 40_000,
  closing: 40_000,
  emptyIncident: 300_000,
};

const APPOINTMENT_AHEAD_MS = 50 * MINUTE_MS;

export const DEFAULT_RESULT_BY_SERVICE: Record<string, string> = {
  fire: "made-safe",
  medical: "treated-on-scene",
  police: "report-taken",
};

/** Simulates the dispatcher at the next desk, who handles whatever the user leaves waiting. */
export class Colleague {
  readonly #client: Client;
  readonly #world: World;
  #waitingSince = new Map<string, number>();

  constructor(client: Client, world: World) {
    this.#client = client;
    this.#world = world;
  }

  async act(picture: Picture, nowMs: number): Promise<void> {
    const stillWaiting = new Map<string, number>();
    for (const { key, waitMs, run } of this.#pendingTasks(picture)) {
      const sinceMs = this.#waitingSince.get(key) ?? nowMs;
      stillWaiting.set(key, sinceMs);
      if (nowMs - sinceMs >= waitMs) await run().catch(ignoreConflict);
    }
    this.#waitingSince = stillWaiting;
  }

  *#pendingTasks(picture: Picture): Generator<{ key: string; waitMs: number; run(): Promise<unknown> }> {
    for (const call of picture.calls.filter(({ state }) => state === "unprocessed")) {
      const run = async () => {
        const incidentId = await this.handleCall(call);
        const isStormJob = picture.surges.some((surge) => surgeTestOf(surge)(call));
        if (incidentId && !isStormJob) await this.dispatch(incidentId);
      };
      yield { key: `call ${call.id}`, waitMs: call.takenBy ? WAIT_MS.takenCall : WAIT_MS.call, run };
    }
    const nowMs = Date.parse(picture.at);
    const leftToRounds = new Set([...stormJobIds(picture), ...picture.rounds.flatMap(({ actionIds }) => actionIds)]);
    for (const action of picture.actions.filter(
      (each) => isOpenAction(each) && isDue(each, nowMs) && !isHeld(each, nowMs),
    )) {
      const assignments = picture.assignments.filter(({ actionId }) => actionId === action.id);
      if (action.state === "pending") {
        if (leftToRounds.has(action.id)) continue;
        yield { key: `send ${action.id}`, waitMs: WAIT_MS.action, run: () => this.dispatch(action.incidentId) };
      } else if (assignments.every(({ endedAt }) => endedAt)) {
        const run = () => this.#finish(action, assignments, picture);
        yield { key: `finish ${action.id}`, waitMs: WAIT_MS.result, run };
      }
    }
    for (const { id } of picture.incidents.filter(({ gripLevel }) => gripLevel === 0)) {
      const actions = picture.actions.filter(({ incidentId }) => incidentId === id);
      if (actions.some(isOpenAction)) continue;
      const waitMs = actions.length > 0 ? WAIT_MS.closing : WAIT_MS.emptyIncident;
      yield {
        key: `close ${id}`,
        waitMs,
        run: () => this.#client.call("closeIncident", { params: { id }, body: {} }),
      };
    }
  }

  /** Attaches the call to its likeliest incident or opens a new one, and returns that incident's id. */
  async handleCall(call: Call, startedAt?: Instant): Promise<Id | undefined> {
    const params = { id: call.id };
    const { location } = call;
    if (!location) {
      await this.#client.call("dismissCall", { params, body: { reason: "referred" } });
      return undefined;
    }
    const actions = this.#actionsFor(call);
    const [likeliest] = (await this.#client.call("listMatches", { params })).items;
    // A scripted call is never about the major incident, however near it is, so only complaints are attached to that.
    const likeliestIncident =
      likeliest && (await this.#client.call("getIncident", { params: { id: likeliest.incidentId } }));
    const match = likeliestIncident?.gripLevel && !isComplaint(call.type, this.#world.lookups) ? undefined : likeliest;
    if (!match) {
      const body = { location, startedAt, callIds: [call.id], actions, scale: this.#world.lookups.scales[0]?.code };
      return (await this.#client.call("createIncident", { body })).id;
    }
    await this.#client.call("attachCall", { params, body: { incidentId: match.incidentId, actions } });
    return match.incidentId;
  }

  /** Dispatches the proposed teams. `notBefore` backdates the assignments, as far as each team's last status allows. */
  async dispatch(incidentId: Id, notBefore?: Instant): Promise<void> {
    for (const { actionId, teamId } of (await this.#client.call("getProposal", { params: { id: incidentId } })).items) {
      const { statusAt } = await this.#client.call("getTeam", { params: { id: teamId } });
      const observedAt = notBefore && [notBefore, statusAt].sort()[1];
      await this.#client.call("assignTeam", { params: { id: actionId }, body: { teamId, observedAt } });
    }
  }

  #actionsFor({ type, description, receivedAt }: Call): NewAction[] {
    const { lookups } = this.#world;
    const diagnosis = CALL_SCRIPTS.find(({ description: scripted }) => scripted === description)?.diagnosis;
    const plans = lookups["call-types"].find(({ code }) => code === type)?.plans ?? {};
    const [hospital] = this.#world.hospitals;
    const transport = hospital && {
      destination: { address: hospital.name ?? "", location: hospital.location },
      appointmentAt: instantAt(Date.parse(receivedAt) + APPOINTMENT_AHEAD_MS),
    };
    return (plans[lookups.scales[0]?.code ?? ""] ?? []).map((action) => {
      const kind = lookups["action-kinds"].find(({ code }) => code === action.kind);
      return {
        ...action,
        ...(kind?.takesDiagnosis && { diagnosis }),
        ...(kind?.takesAddressKind && { addressKind: "house" }),
        ...(type === "patient-transport" && transport),
      };
    });
  }

  #finish(action: Action, assignments: Assignment[], picture: Picture): Promise<Action> {
    const service = this.#world.lookups["action-kinds"].find(({ code }) => code === action.kind)?.service ?? "";
    const isFire = picture.incidents.some(({ id, type }) => id === action.incidentId && type?.endsWith("-fire"));
    let result = DEFAULT_RESULT_BY_SERVICE[service] ?? "resolved";
    if (service === "fire" && isFire) result = "extinguished";
    if (service === "medical" && assignments.some(({ atHospitalAt }) => atHospitalAt)) result = "taken-to-hospital";
    return this.#client.call("finishAction", { params: { id: action.id }, body: { result } });
  }
}
