import { once } from "node:events";
import { setTimeout } from "node:timers/promises";
import { createClient, type FieldView, liveMessage, pointAt } from "@gripboard/contract";
import { WebSocket } from "ws";
import { effectOf } from "../apps/web/src/screens/field/view-changes.ts";
import { ADMIN, type Site, signIn } from "./site.ts";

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
export async function addPhones({ url, call }: Site, count: number) {
  const tokens: string[] = [];
  for (let index = 0; index < count; index++) {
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
