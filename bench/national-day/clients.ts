/* Desks, phones and trackers that ask what the real ones ask, and as often. They read of each answer only what is timed. */
import { once } from "node:events";
import { Agent, request } from "node:http";
import { HEADERS, type LiveMessage } from "@gripboard/contract";
import { seededRandom } from "@gripboard/exercise";
import { WebSocket } from "ws";
import { osmandQuery, whereAt } from "../fleet.ts";
import type { Desk, Team } from "./set-up.ts";

/** One message of positions in this many is read. */
const POSITIONS_SAMPLE = 50;

const POLL = { [HEADERS.poll]: "true" };

export class Clients {
  /** The times of what was asked, by its name, and of what was heard. */
  readonly times = new Map<string, number[]>();
  readonly faults: string[] = [];
  /** Each desk's count of the edits of its own incident. */
  editsHeard = 0;
  readonly #agent = new Agent({ keepAlive: true });
  readonly #random = seededRandom(112);
  readonly #sockets: WebSocket[] = [];
  readonly #timers: NodeJS.Timeout[] = [];
  #messages = 0;

  #record(name: string, ms: number): void {
    const times = this.times.get(name) ?? [];
    this.times.set(name, times);
    times.push(ms);
  }

  async ask(name: string, url: string, headers: Record<string, string> = {}): Promise<void> {
    const startMs = performance.now();
    try {
      const options = { agent: this.#agent, headers: { "accept-encoding": "gzip", ...headers } };
      const [response] = await once(request(url, options).end(), "response");
      await once(response.resume(), "end");
      if (response.statusCode >= 300) throw new Error(`status ${response.statusCode}`);
      this.#record(name, performance.now() - startMs);
    } catch (error) {
      this.faults.push(`${name}: ${error}`);
    }
  }

  /** As on a screen, a turn is skipped while the one before it is under way. */
  every(periodMs: number, work: () => Promise<unknown>, firstMs = this.#random.between(0, periodMs)): void {
    let isBusy = false;
    async function run(): Promise<void> {
      if (isBusy) return;
      isBusy = true;
      await work();
      isBusy = false;
    }
    this.#timers.push(setTimeout(() => this.#timers.push(setInterval(run, periodMs)) && run(), firstMs));
  }

  async #listen(url: string, token: string, hear: (text: Buffer) => void): Promise<void> {
    const socket = new WebSocket(url, { headers: { authorization: `Bearer ${token}` }, skipUTF8Validation: true });
    this.#sockets.push(socket);
    await once(socket, "message");
    socket.on("message", hear).on("close", (code) => this.faults.push(`a feed closed with ${code}`));
  }

  async addDesk(server: string, { token, region, scene, incidentId, actionId }: Desk, ownTeamIds: Set<number>) {
    const get = (name: string, path: string, headers = {}) =>
      this.ask(name, `${server}/api${path}`, { authorization: `Bearer ${token}`, ...headers });
    const coverage = `/coverage?type=pump&region=${region.id}&bbox=${region.box}`;
    let onTeamChange = () => {};
    await get("overview", `/overview?region=${region.id}`);
    await this.#listen(`${server}/api/live?region=${region.id}`, token, (text) => {
      if (text.subarray(0, 24).includes("positions") && this.#messages++ % POSITIONS_SAMPLE > 0) return;
      const message: LiveMessage = JSON.parse(String(text));
      // A fix carries the time at which it was sent, and so does an edited title.
      const fix = message.type === "positions" && message.items[this.#messages % message.items.length];
      if (fix) this.#record("fix to client", Date.now() - Date.parse(fix.observedAt));
      if (message.type !== "change") return;
      if (message.event === "incident.edited")
        this.#record("command to client", Date.now() - Number(message.data.title));
      if (message.event === "incident.edited" && message.id === incidentId) this.editsHeard++;
      if (message.entity === "team" && ownTeamIds.has(message.id)) onTeamChange();
    });

    return () => {
      const offers = {
        candidates: `/actions/${actionId}/candidates?divertible=true&limit=9`,
        proposal: `/incidents/${incidentId}/proposal`,
      };
      for (const [name, path] of Object.entries(offers)) this.every(5000, () => get(name, path, POLL));
      onTeamChange = () => {
        for (const path of Object.values(offers)) get("an offer after a change", path);
        get("coverage", coverage);
      };
      this.every(3000, () => get("approaches", `/approaches?region=${region.id}`, { "cache-control": "max-age=2" }));
      this.every(10_000, () => get("coverage", coverage, { "cache-control": "max-age=8" }));
      this.every(30_000, () =>
        get(
          "search",
          `/addresses?q=kerk${this.#random.pick(["", "straat", "straat%2012"])}&region=${region.id}&limit=8`,
        ),
      );
      this.every(30_000, () => get("other", `/addresses/nearest?location=${scene}`));
      this.every(10_000, () => get("other", "/ready"));
      this.every(10_000, () => get("count", `/overview/count?region=${region.id}`, POLL));
      this.every(60_000, () => get("other", `/plans?near=${scene}&current=true`, POLL));
    };
  }

  async addPhone(server: string, token: string) {
    await this.#listen(`${server}/api/live?only=crew`, token, () => {});
    const fetchJob = () =>
      this.ask("a phone's job", `${server}/api/field`, { authorization: `Bearer ${token}`, ...POLL });
    return () => this.every(5000, fetchJob);
  }

  addTracker(server: string, { home, trackerPath }: Team, isDriving: boolean): void {
    const report = () =>
      this.ask(
        "a fix",
        server +
          trackerPath +
          (isDriving
            ? osmandQuery(whereAt(home, Date.now()), Date.now())
            : osmandQuery(home, Date.now()).replace("speed=27", "speed=0")),
      );
    this.every(isDriving ? 5000 : 30_000, report);
  }

  stopAsking(): void {
    for (const timer of this.#timers.splice(0)) clearInterval(timer);
  }

  close(): void {
    for (const socket of this.#sockets) socket.removeAllListeners("close").terminate();
    this.#agent.destroy();
  }
}
