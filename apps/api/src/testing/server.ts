import { once } from "node:events";
import supertest from "supertest";
import { afterAll, vi } from "vitest";
import { WebSocket } from "ws";
import { startServer } from "../app/server.ts";
import { readConfig } from "../platform/config.ts";
import { createLog } from "../platform/log.ts";
import { borrowDatabase } from "./database.ts";
import { checkAgainstDocument } from "./openapi-check.ts";

/** A clock that stands still until a test moves it. */
function manualClock() {
  let nowMs = Date.parse("2026-03-01T12:00:00Z");
  const at = (seconds = 0) => new Date(nowMs + seconds * 1000).toISOString();
  function advance(seconds) {
    nowMs += seconds * 1000;
    return at();
  }
  return Object.assign(() => nowMs, { at, advance });
}

/** Requests as one user. Each gives a supertest request. A path may leave out `/api`. */
export function clientFor(url, headers = {}) {
  const send = (method) => (path, body) =>
    supertest(url)
      [method](/^\/(api\/|ogc|metrics)/.test(path) ? path : `/api${path}`)
      .set(headers)
      .send(body)
      .expect(checkAgainstDocument);
  const [get, post, patch] = ["get", "post", "patch"].map(send);
  return {
    headers,
    get,
    post,
    patch,
    put: send("put"),
    delete: send("delete"),
    read: async (path) => (await get(path).expect(200)).body,
    create: async (path, body) => (await post(path, body).expect(201)).body,
    do: async (path, body) => (await post(path, body).expect(200)).body,
    upload: (path, file) => post(path).type("application/octet-stream").send(Buffer.from(file)),
    follow: (query = "", hear = undefined) => follow(`${url.replace("http", "ws")}/api/live${query}`, headers, hear),
  };
}

async function follow(url, headers, hear) {
  const socket = new WebSocket(url, { headers });
  const messages = [];
  socket.on("message", (data) => messages.push(JSON.parse(data)));
  if (hear) socket.on("message", () => hear(messages.at(-1)));
  const closed = new Promise((resolve) => socket.on("close", resolve));
  await once(
    socket.on("error", () => {}),
    "open",
  );
  return {
    messages,
    closed,
    changes: () => messages.filter(({ type }) => type === "change"),
    until: (test) => vi.waitUntil(() => messages.find(test), { timeout: 20_000, interval: 10 }),
    close: () => socket.close(),
  };
}

/** A server on a database of its own, for one test file, with a client for each role. */
export async function startTestServer({ webFolder, clock = manualClock(), env = {} } = {}) {
  const { db, location, release } = await borrowDatabase();
  const surroundings = {
    db,
    clock,
    config: readConfig({ PORT: "0", ...env }),
    log: createLog("warn"),
    exercise: false,
  };
  const instance = await startServer(surroundings, webFolder);
  afterAll(() => instance.close().finally(release));

  const as = async (userId) => clientFor(instance.url, { authorization: `Bearer ${await instance.tokenFor(userId)}` });
  const admin = await as();
  let users = 0;
  async function addUser(role, name = `A ${role}`) {
    const { id } = await admin.create("/users", { username: `${role}-${++users}`, name, role });
    return { id, ...(await as(id)) };
  }
  return {
    ...instance,
    db,
    location,
    clock,
    addUser,
    admin,
    anonymous: clientFor(instance.url),
    dispatcher: await addUser("dispatcher"),
    coordinator: await addUser("coordinator"),
    viewer: await addUser("viewer"),
  };
}
