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
  isOpenAction,
  type NewAction,
  type Picture,
} from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import { SCRIPTS } from "./scripts.ts";
import { type Stage, unlessOvertaken } from "./stage.ts";

/** How long the colleague leaves each thing to the user first. */
const PATIENCE_MS = {
  call: 75_000,
  takenCall: 600_000,
  action: 75_000,
  result: 40_000,
  closing: 40_000,
  emptyIncident: 300_000,
};

const BOOKED_AHEAD_MS = 10 * MINUTE_MS;

export const USUAL_RESULT: Record<string, string> = {
  fire: "made-safe",
  medical: "treated-on-scene",
  police: "report-taken",
};

/** The dispatcher at the next desk, who takes whatever the user leaves waiting. */
export class Colleague {
  readonly #client: Client;
  readonly #stage: Stage;
  #waitingSince = new Map<string, number>();

  constructor(client: Client, stage: Stage) {
    this.#client = client;
    this.#stage = stage;
  }

  async act(picture: Picture, nowMs: number): Promise<void> {
    const stillWaiting = new Map<string, number>();
    for (const { key, patienceMs, run } of this.#chores(picture)) {
      const sinceMs = this.#waitingSince.get(key) ?? nowMs;
      stillWaiting.set(key, sinceMs);
      if (nowMs - sinceMs >= patienceMs) await run().catch(unlessOvertaken);
    }
    this.#waitingSince = stillWaiting;
  }

  *#chores(picture: Picture): Generator<{ key: string; patienceMs: number; run(): Promise<unknown> }> {
    for (const call of picture.calls.filter(({ state }) => state === "unprocessed")) {
      const run = async () => {
        const incidentId = await this.take(call);
        if (incidentId) await this.send(incidentId);
      };
      yield { key: `call ${call.id}`, patienceMs: call.takenBy ? PATIENCE_MS.takenCall : PATIENCE_MS.call, run };
    }
    for (const action of picture.actions.filter((each) => isOpenAction(each) && isDue(each, Date.parse(picture.at)))) {
      const assignments = picture.assignments.filter(({ actionId }) => actionId === action.id);
      if (action.state === "pending") {
        yield { key: `send ${action.id}`, patienceMs: PATIENCE_MS.action, run: () => this.send(action.incidentId) };
      } else if (assignments.every(({ endedAt }) => endedAt)) {
        const run = () => this.#finish(action, assignments, picture);
        yield { key: `finish ${action.id}`, patienceMs: PATIENCE_MS.result, run };
      }
    }
    for (const { id } of picture.incidents.filter(({ gripLevel }) => gripLevel === 0)) {
      const actions = picture.actions.filter(({ incidentId }) => incidentId === id);
      if (actions.some(isOpenAction)) continue;
      const patienceMs = actions.length > 0 ? PATIENCE_MS.closing : PATIENCE_MS.emptyIncident;
      yield {
        key: `close ${id}`,
        patienceMs,
        run: () => this.#client.call("closeIncident", { params: { id }, body: {} }),
      };
    }
  }

  /** Joins the call to its likeliest incident or opens one, and gives that incident's id. */
  async take(call: Call, startedAt?: Instant): Promise<Id | undefined> {
    const params = { id: call.id };
    const { location } = call;
    if (!location) {
      await this.#client.call("dismissCall", { params, body: { reason: "referred" } });
      return undefined;
    }
    const actions = this.#actionsFor(call);
    const [likeliest] = (await this.#client.call("listMatches", { params })).items;
    // The callers' scripts know nothing of the major incident, however near to it they happen to be.
    const other = likeliest && (await this.#client.call("getIncident", { params: { id: likeliest.incidentId } }));
    const same = other?.gripLevel && !isComplaint(call.type, this.#stage.lookups) ? undefined : likeliest;
    if (!same) {
      const body = { location, startedAt, callIds: [call.id], actions, scale: this.#stage.lookups.scales[0]?.code };
      return (await this.#client.call("createIncident", { body })).id;
    }
    await this.#client.call("attachCall", { params, body: { incidentId: same.incidentId, actions } });
    return same.incidentId;
  }

  /** Sends what the desk proposes. `notBefore` dates that back, as far as each team's own history allows. */
  async send(incidentId: Id, notBefore?: Instant): Promise<void> {
    for (const { actionId, teamId } of (await this.#client.call("getProposal", { params: { id: incidentId } })).items) {
      const { statusAt } = await this.#client.call("getTeam", { params: { id: teamId } });
      const observedAt = notBefore && [notBefore, statusAt].sort()[1];
      await this.#client.call("assignTeam", { params: { id: actionId }, body: { teamId, observedAt } });
    }
  }

  #actionsFor({ type, description, receivedAt }: Call): NewAction[] {
    const { lookups } = this.#stage;
    const diagnosis = SCRIPTS.find(({ says }) => says === description)?.diagnosis;
    const plans = lookups["call-types"].find(({ code }) => code === type)?.plans ?? {};
    return (plans[lookups.scales[0]?.code ?? ""] ?? []).map((action) => {
      const kind = lookups["action-kinds"].find(({ code }) => code === action.kind);
      return {
        ...action,
        ...(kind?.takesDiagnosis && { diagnosis }),
        ...(kind?.takesAddressKind && { addressKind: "house" }),
        ...(type === "patient-transport" && { plannedAt: instantAt(Date.parse(receivedAt) + BOOKED_AHEAD_MS) }),
      };
    });
  }

  #finish(action: Action, assignments: Assignment[], picture: Picture): Promise<Action> {
    const service = this.#stage.lookups["action-kinds"].find(({ code }) => code === action.kind)?.service ?? "";
    const burned = picture.incidents.some(({ id, type }) => id === action.incidentId && type?.endsWith("-fire"));
    let result = USUAL_RESULT[service] ?? "resolved";
    if (service === "fire" && burned) result = "extinguished";
    if (service === "medical" && assignments.some(({ atHospitalAt }) => atHospitalAt)) result = "taken-to-hospital";
    return this.#client.call("finishAction", { params: { id: action.id }, body: { result } });
  }
}
