import { createECDH, randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer, type RequestListener } from "node:http";
import { text } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { pointAt } from "@gripboard/contract";
import { type Figure, quantile, round, timeOf } from "./measure.ts";
import type { Site } from "./site.ts";

const TEAMS = 50;
const PEOPLE = 500;
const RUNS = 3;
const TARGET_MS = 2000;

async function listen(listener: RequestListener) {
  const server = createServer(listener);
  await once(server.listen({ port: 0, host: "127.0.0.1", backlog: 2000 }), "listening");
  const address = server.address();
  return { server, url: `http://127.0.0.1:${typeof address === "object" && address?.port}` };
}

/** Everyone has a browser to push to and a phone number. Their teams have ten members each. */
async function enrol({ call, sql }: Site, pushUrl: string): Promise<number[]> {
  const teamIds: number[] = [];
  for (let team = 0; team < TEAMS; team++) {
    const memberIds: number[] = [];
    for (let number = (team * PEOPLE) / TEAMS; memberIds.length < PEOPLE / TEAMS; number++) {
      const body = { username: `u${number}`, name: `U ${number}`, role: "field", phone: `+1000${number}` } as const;
      const { id } = await call("createUser", { body });
      const keys = {
        p256dh: createECDH("prime256v1").generateKeys("base64url"),
        auth: randomBytes(16).toString("base64url"),
      };
      await sql.query(
        "insert into channels (user_id, kind, address, keys, language) values ($1, 'push', $2, $3, 'en')",
        [id, `${pushUrl}/+1000${number}`, keys],
      );
      memberIds.push(id);
    }
    teamIds.push((await call("createTeam", { body: { callSign: `T${team}`, type: "pump", memberIds } })).id);
  }
  return teamIds;
}

/** One urgent message to 500 people, until the last of them has a page that a channel accepted. */
export async function paging(site: Site): Promise<Figure[]> {
  const { call, fastRequest } = site;
  const reached = new Map<string, number>();
  let hanging = "";
  const peer = (name: string) =>
    listen(async (request, response) => {
      const body = await text(request).catch(() => "{}");
      if (hanging === name) return;
      const number = name === "gateway" ? JSON.parse(body).to : request.url?.slice(1);
      if (!reached.has(number)) reached.set(number, performance.now());
      response.writeHead(201).end();
    });
  const [push, gateway] = [await peer("push"), await peer("gateway")];
  await call("editPaging", {
    body: {
      push: { contact: "room@example.org", extraServices: [push.url] },
      gateway: {
        url: gateway.url,
        format: "json",
        template: '{"to": "{{to}}", "text": "{{text}}"}',
        headerName: "Key",
      },
    },
  });
  const teamIds = await enrol(site, push.url);

  async function run(): Promise<{ lastMs: number; callsMs: number[] }> {
    reached.clear();
    const startMs = performance.now();
    const sending = call("sendMessage", { body: { teamIds, kind: "roll-call" } });
    const callsMs: number[] = [];
    while (reached.size < PEOPLE && performance.now() - startMs < 30_000) {
      await setTimeout(50);
      callsMs.push(await timeOf(() => fastRequest("/api/calls", { location: pointAt([5, 52]) })));
    }
    const lastMs = reached.size < PEOPLE ? Number.POSITIVE_INFINITY : Math.max(...reached.values()) - startMs;
    const { id } = await sending;
    for (const teamId of teamIds) await call("acknowledgeMessage", { params: { id }, body: { teamId } });
    await setTimeout(3000);
    return { lastMs, callsMs };
  }

  const figures: Figure[] = [];
  for (const [name, words] of [
    ["push", "their first channel hangs"],
    ["gateway", "their second channel hangs"],
  ] as const) {
    hanging = name;
    const runs = [];
    for (let done = 0; done < RUNS; done++) runs.push(await run());
    const slowestMs = Math.max(...runs.map(({ lastMs }) => lastMs));
    const callsMs = runs.flatMap((each) => each.callsMs);
    figures.push({
      work: `Paging ${PEOPLE} people while ${words}`,
      measured: `${round(slowestMs / 1000)} s at worst; a call meanwhile ${round(quantile(callsMs, 0.5))} ms, at most ${round(Math.max(...callsMs))} ms`,
      target: "2 s",
      holds: slowestMs <= TARGET_MS,
    });
  }
  for (const { server } of [push, gateway]) server.close().closeAllConnections();
  return figures;
}
