import { once } from "node:events";
import { get } from "node:http";
import { setTimeout } from "node:timers/promises";
import { type LiveMessage, pointAt } from "@gripboard/contract";
import { WebSocket } from "ws";
import { enrolTrackers, formTeams, keepReporting, spotsIn, TEAMS } from "./fleet.ts";
import { gridMap } from "./grid-map.ts";
import { type Figure, quantile, round } from "./measure.ts";
import type { Site } from "./site.ts";

const INCIDENTS = 200;
const CLIENTS = 100;
const COMMAND_EVERY_MS = 200;
const POLL_EVERY_MS = 3000;
const MINUTES = Number(process.env.BENCH_MINUTES ?? 10);

/**
 * Sets up 2,000 reporting teams and 200 incidents that each have a team assigned. Returns a function that stops the
 * reports.
 */
export async function startDay(site: Site): Promise<() => Promise<void>> {
  const { call } = site;
  const homes = spotsIn([5.02, 52.01, 5.31, 52.19], TEAMS);
  await site.importFile({ params: { kind: "map" } }, gridMap(100_000).file);
  await formTeams(site, homes);
  for (const [index, [lon, lat]] of homes.slice(0, INCIDENTS).entries()) {
    const { actions } = await call("createIncident", {
      body: { title: "Fire", location: pointAt([lon + (lon < 5.16 ? 0.04 : -0.04), lat]), actions: [{ kind: "fire" }] },
    });
    await call("assignTeam", { params: { id: actions[0]?.id ?? 0 }, body: { teamId: index + 1 } });
  }
  return keepReporting(site, homes, await enrolTrackers(site));
}

async function megabytesOf({ url, token }: Site): Promise<number> {
  const metrics = await (await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${token}` } })).text();
  return Number(/^process_resident_memory_bytes (\d+)/m.exec(metrics)?.[1]) / 1e6;
}

export async function nationalDay(site: Site): Promise<Figure[]> {
  const stopReporting = await startDay(site);
  const fixMs: number[] = [];
  const commandMs: number[] = [];
  const megabytes: number[] = [];

  // A fix carries the time at which it was sent, and so does an edited title. One fix of each message is timed.
  function hear(message: LiveMessage): void {
    const fix = message.type === "positions" && message.items[fixMs.length % message.items.length];
    if (fix) fixMs.push(Date.now() - Date.parse(fix.observedAt));
    if (message.type === "change" && message.event === "incident.edited")
      commandMs.push(Date.now() - Number(message.data.title));
  }
  const headers = { authorization: `Bearer ${site.token}`, "accept-encoding": "gzip" };
  const sockets: WebSocket[] = [];
  while (sockets.length < CLIENTS) {
    await site.fastRequest("/api/picture");
    const socket = new WebSocket(`${site.url}/api/live`, { headers });
    sockets.push(socket);
    await once(socket, "message");
    socket.on("message", (data) => hear(JSON.parse(String(data))));
  }
  fixMs.length = 0;

  // Each desk also polls for the teams' routes.
  const polling = setInterval(
    () => get(`${site.url}/api/approaches`, { headers }, (answer) => answer.resume()),
    POLL_EVERY_MS / CLIENTS,
  );
  let commands = 0;
  for (let minute = 1, startMs = Date.now(); minute <= MINUTES; minute++) {
    while (Date.now() < startMs + minute * 60_000) {
      const edit = { params: { id: 1 + (commands++ % INCIDENTS) }, body: { title: String(Date.now()) } };
      await Promise.all([site.call("editIncident", edit), setTimeout(COMMAND_EVERY_MS)]);
    }
    megabytes.push(await megabytesOf(site));
  }
  clearInterval(polling);
  await Promise.all([stopReporting(), setTimeout(1000)]);
  for (const socket of sockets) socket.close();
  if (commandMs.length !== commands * CLIENTS) throw new Error("Not every client got every command.");

  const fixP95Ms = quantile(fixMs, 0.95);
  const command = quantile(commandMs, 0.95);
  const most = Math.max(...megabytes);
  const early = megabytes[Math.min(1, MINUTES - 1)] ?? 0;
  const last = megabytes.at(-1) ?? 0;
  return [
    { work: "A national day: fix to client", measured: `p95 ${fixP95Ms} ms`, target: "500 ms", holds: fixP95Ms < 500 },
    {
      work: "A national day: command to client",
      measured: `p95 ${command} ms`,
      target: "100 ms",
      holds: command < 100,
    },
    {
      work: "A national day: the server's memory",
      measured: `${round(most)} MB at most; ${round(early)} MB after 2 minutes and ${round(last)} MB after ${MINUTES}`,
      target: "500 MB, flat",
      holds: most < 500 && last < early * 1.1,
    },
  ];
}
