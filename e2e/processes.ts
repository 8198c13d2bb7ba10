import { spawn } from "node:child_process";
import { randomInt } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:net";
import { afterAll, vi } from "vitest";
import { clientFor } from "../apps/api/src/testing/server.ts";

export const PASSWORD = "correct horse";

const PORTS_PER_WORKER = 1000;
let portsTried = randomInt(PORTS_PER_WORKER);

/**
 * A port that stays free until its program listens, and between two starts of it. Each worker has ports of its own,
 * below those that the system hands to whoever connects or listens meanwhile.
 */
export async function freePort() {
  const worker = Number(process.env.VITEST_POOL_ID ?? 0) % 12;
  const port = 20_000 + worker * PORTS_PER_WORKER + (portsTried++ % PORTS_PER_WORKER);
  const server = createServer();
  try {
    await once(server.listen(port, "127.0.0.1"), "listening");
  } catch (error) {
    if (error.code === "EADDRINUSE") return freePort();
    throw error;
  }
  await once(server.close(), "close");
  return port;
}

export async function signIn(url, username = "admin") {
  const { headers } = await clientFor(url).post("/sign-in", { username, password: PASSWORD }).expect(200);
  return headers["set-cookie"][0].split(";")[0];
}

export const addressOf = async (run) =>
  (await vi.waitUntil(() => /running at (\S+)\n/.exec(run.output) ?? failIfEnded(run), { timeout: 170_000 }))[1];

export function failIfEnded({ child, output }) {
  if (child.exitCode !== null) throw new Error(`It ended before it served:\n${output}`);
}

/** Starts programs for one test file, and ends those that are left after it. */
export function useProcesses() {
  const runs = [];
  afterAll(async () => {
    for (const { child } of runs) child.kill();
    await Promise.all(runs.map(({ ended }) => ended));
  });

  function start(program, args, { env, ...options } = {}) {
    const child = spawn(program, args, { ...options, env: { ...process.env, PORT: "0", ...env } });
    const run = { child, output: "", log: "" };
    for (const stream of [child.stdout, child.stderr])
      stream.on("data", (text) => Object.assign(run, { output: run.output + text }));
    child.stderr.on("data", (text) => Object.assign(run, { log: run.log + text }));
    run.ended = once(child, "close").then(([code]) => ({ code, output: run.output }));
    run.stop = (signal) => child.kill(signal) && run.ended;
    runs.push(run);
    return run;
  }

  const gripboard = (env, ...args) => start(process.execPath, ["dist/gripboard.js", ...args], { env });

  /** A server of the built command, with its administrator signed in. */
  async function serve(env, options) {
    const run = start(process.execPath, ["dist/gripboard.js", "serve"], {
      ...options,
      env: { GRIPBOARD_ADMIN_PASSWORD: PASSWORD, ...env },
    });
    const url = await addressOf(run);
    const as = (cookie) => clientFor(url, { cookie, origin: url });
    return Object.assign(run, { url, as, admin: as(await signIn(url)) });
  }

  return { start, gripboard, serve };
}
