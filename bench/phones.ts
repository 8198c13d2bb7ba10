import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { createClient, type FieldView, liveMessage, pointAt } from "@gripboard/contract";
import { WebSocket } from "ws";
import { effectOf } from "../apps/web/src/screens/field/view-changes.ts";
import type { Figure } from "./measure.ts";
import { round } from "./measure.ts";
import { ADMIN, metricOf, type Site, signIn } from "./site.ts";

/** Follows the feed as the field page does, and fetches its job whenever that page would. */
async function startPhone(url: string, token: string): Promise<WebSocket> {
  const { call } = createClient({ baseUrl: url, token });
  let view: FieldView = await call("getField", {});
  const socket = new WebSocket(`${url}/api/live?only=crew`, { headers: { authorization: `Bearer ${token}` } });
  socket.on("message", async (text) => {
    const message = liveMessage.parse(JSON.parse(String(text)));
    const effect = message.type === "change" ? effectOf(view, message) : "never";
    if (effect !== "never") view = typeof effect === "object" ? effect : await call("getField", {});
  });
  await once(socket, "open");
  return socket;
}

/** Puts crews on incident 1, each with a user and a phone of its own. */
export async function addPhones({ url, call }: Site, count: number, first = 0) {
  const tokens: string[] = [];
  for (let index = first; index < first + count; index++) {
    const account = { username: `crew-${index}`, password: ADMIN.password };
    const user = await call("createUser", { body: { ...account, name: account.username, role: "field" } });
    const team = await call("createTeam", {
      body: { callSign: account.username, type: "pump", location: pointAt([5, 52]), memberIds: [user.id] },
    });
    await call("assignTeam", { params: { id: 1 }, body: { teamId: team.id } });
    tokens.push(await signIn(url, account));
  }
  const sockets = await Promise.all(tokens.map((token) => startPhone(url, token)));
  return {
    async writeNotes(notes: number, everyMs: number): Promise<void> {
      for (let note = 0; note < notes; note++) {
        await call("writeNote", { params: { id: 1 }, body: { kind: "note", text: "The wind is turning" } });
        await setTimeout(everyMs);
      }
    },
    close(): void {
      for (const socket of sockets) socket.close();
    },
  };
}

const NOTES = 100;

/** The processor time that the server takes for a note on an incident with 50 phones, and with four times as many. */
export async function phones(site: Site): Promise<Figure[]> {
  await site.fastRequest("/api/incidents", { location: pointAt([5, 52]), actions: [{ kind: "fire" }] });
  const cpuMs = async () => 1000 * (await metricOf(site, "process_cpu_seconds_total"));
  const few = await addPhones(site, 50);
  async function costOfNote(): Promise<number> {
    await few.writeNotes(NOTES, 20);
    const beforeMs = await cpuMs();
    await few.writeNotes(NOTES, 100);
    return ((await cpuMs()) - beforeMs) / NOTES;
  }
  const fewMs = await costOfNote();
  const more = await addPhones(site, 150, 50);
  const manyMs = await costOfNote();
  for (const { close } of [few, more]) close();
  return [
    {
      work: "A note to 200 phones",
      measured: `${round(manyMs)} ms of processor time, ${round(manyMs / fewMs)} × that for 50`,
      target: "4 ×",
      holds: manyMs <= 4 * fewMs,
    },
  ];
}
