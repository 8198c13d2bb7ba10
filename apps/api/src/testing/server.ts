import { once } from "node:events";
import { routeNames, routes } from "@gripboard/contract";
import supertest from "supertest";
import { afterAll, expect, vi } from "vitest";
import { WebSocket } from "ws";
import { readConfig } from "../config.ts";
import { createLog } from "../log.ts";
import { startServer } from "../server.ts";
import { borrowDatabase } from "./database.ts";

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

/** Every success in every test must be just what the contract says, with no field missing and none extra. */
function checkAgainstContract({ request, status, body, type }) {
  const path = new URL(request.url).pathname;
  const route = routeNames
    .map((name) => routes[name])
    .find(
      (each) => each.method === request.method && new RegExp(`^${each.path.replace(/{\w+}/g, "[^/]+")}$`).test(path),
    );
  if (status < 300 && type === "application/json") expect(route.response.parse(body)).toEqual(body);
}

/** Requests as one user. Each gives a supertest request. */
export function clientFor(url, headers = {}) {
  const send = (method) => (path, body) =>
    supertest(url)[method](`/api${path}`).set(headers).send(body).expect(checkAgainstContract);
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
    follow: (query = "") => follow(`${url.replace("http", "ws")}/api/live${query}`, headers),
  };
}

async function follow(url, headers) {
  const socket = new WebSocket(url, { headers });
  const messages = [];
  socket.on("message", (data) => messages.push(JSON.parse(data)));
  const closed = new Promise((resolve) => socket.on("close", resolve));
  await once(socket, "open");
  return {
    messages,
    closed,
    changes: () => messages.filter(({ type }) => type === "change"),
    until: (test) => vi.waitUntil(() => messages.find(test), { timeout: 20_000, interval: 10 }),
    close: () => socket.close(),
  };
}

/** A server on a database of its own, for one test file, with a client for each role. */
export async function startTestServer({ webFolder, clock = manualClock() } = {}) {
  const { db, release } = await borrowDatabase();
  const surroundings = { db, clock, config: readConfig({ PORT: "0" }), log: createLog(), exercise: false };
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
    clock,
    addUser,
    admin,
    anonymous: clientFor(instance.url),
    dispatcher: await addUser("dispatcher"),
    coordinator: await addUser("coordinator"),
    viewer: await addUser("viewer"),
  };
}
