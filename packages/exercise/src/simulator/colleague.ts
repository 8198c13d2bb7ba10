import {
  type Action,
  type Assignment,
  type Call,
  type Client,
  type Instant,
  isOpenAction,
  type NewAction,
  type Picture,
  type WholeIncident,
} from "@gripboard/contract";
import { SCRIPTS } from "./scripts.ts";
import { type Stage, unlessOvertaken } from "./stage.ts";

/** How long the colleague leaves each thing to the user first. */
const PATIENCE_MS = { call: 75_000, action: 75_000, result: 40_000, closing: 40_000, emptyIncident: 300_000 };

const USUAL_RESULT: Record<string, string> = { fire: "made-safe", medical: "treated-on-scene", police: "report-taken" };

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
        for (const action of (await this.take(call))?.actions ?? []) await this.send(action);
      };
      yield { key: `call ${call.id}`, patienceMs: PATIENCE_MS.call, run };
    }
    for (const action of picture.actions.filter(isOpenAction)) {
      const assignments = picture.assignments.filter(({ actionId }) => actionId === action.id);
      if (action.state === "pending") {
        yield { key: `send ${action.id}`, patienceMs: PATIENCE_MS.action, run: () => this.send(action) };
      } else if (assignments.every(({ endedAt }) => endedAt)) {
        const run = () => this.#finish(action, assignments, picture);
        yield { key: `finish ${action.id}`, patienceMs: PATIENCE_MS.result, run };
      }
    }
    for (const { id } of picture.incidents) {
      const actions = picture.actions.filter(({ incidentId }) => incidentId === id);
      if (actions.some(isOpenAction)) continue;
      const patienceMs = actions.length > 0 ? PATIENCE_MS.closing : PATIENCE_MS.emptyIncident;
      yield { key: `close ${id}`, patienceMs, run: () => this.#client.call("closeIncident", { params: { id } }) };
    }
  }

  async take(call: Call, startedAt?: Instant): Promise<WholeIncident | undefined> {
    const { id, location } = call;
    if (!location) {
      await this.#client.call("dismissCall", { params: { id }, body: { reason: "referred" } });
      return undefined;
    }
    const body = { location, startedAt, callIds: [id], actions: this.#actionsFor(call) };
    return this.#client.call("createIncident", { body });
  }

  /** Sends the fastest team. `notBefore` dates the assignment back, as far as that team's own history allows. */
  async send(action: Action, notBefore?: Instant): Promise<void> {
    const params = { id: action.id };
    const [fastest] = (await this.#client.call("listCandidates", { params, query: { limit: 1 } })).items;
    if (!fastest) return;
    const { statusAt } = await this.#client.call("getTeam", { params: { id: fastest.teamId } });
    const observedAt = notBefore && (notBefore > statusAt ? notBefore : statusAt);
    await this.#client.call("assignTeam", { params, body: { teamId: fastest.teamId, observedAt } });
  }

  #actionsFor({ type, description }: Call): NewAction[] {
    const { lookups } = this.#stage;
    const diagnosis = SCRIPTS.find(({ says }) => says === description)?.diagnosis;
    return (lookups["call-types"].find(({ code }) => code === type)?.actions ?? []).map((action) => {
      const kind = lookups["action-kinds"].find(({ code }) => code === action.kind);
      return {
        ...action,
        ...(kind?.takesDiagnosis && { diagnosis }),
        ...(kind?.takesAddressKind && { addressKind: "house" }),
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
