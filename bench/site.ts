import { type ChildProcess, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { createClient } from "@gripboard/contract";
import pg from "pg";

export const ADMIN = { username: "admin", password: randomUUID() };

const PROFILING = process.env.BENCH_PROFILE ? ["--cpu-prof", `--cpu-prof-dir=${process.env.BENCH_PROFILE}`] : [];

export type Program = { url: string; child: ChildProcess; stop(): Promise<void> };

/** Starts a server process, and waits until it prints its URL. */
export async function startProgram(args: string[], env: NodeJS.ProcessEnv): Promise<Program> {
  const child = spawn(process.execPath, [...PROFILING, ...args], {
    env: { ...process.env, PORT: "0", GRIPBOARD_LOG_LEVEL: "warn", ...env },
    stdio: ["ignore", "pipe", process.env.BENCH_VERBOSE ? "inherit" : "ignore"],
  });
  const ended = once(child, "exit");
  for await (const line of createInterface({ input: child.stdout })) {
    const url = /running at (\S+)/.exec(line)?.[1];
    if (url) return { url, child, stop: async () => void (child.kill() && (await ended)) };
  }
  throw new Error(`${args.join(" ")} didn't start. Set BENCH_VERBOSE=1 to see why.`);
}

async function connect(url: string): Promise<pg.Client> {
  const client = new pg.Client(url);
  await client.connect();
  await client.query("set jit = off");
  return client;
}

export async function signIn(url: string, account = ADMIN): Promise<string> {
  const { headers } = await fetch(`${url}/api/sign-in`, { method: "POST", body: JSON.stringify(account) });
  const cookie = headers.get("set-cookie")?.split(";")[0] ?? "";
  const answer = await fetch(`${url}/api/tokens`, {
    method: "POST",
    headers: { cookie, origin: url },
    body: '{"name": "Benchmark"}',
  });
  const { token }: { token: string } = await answer.json();
  return token;
}

export type Site = Awaited<ReturnType<typeof openSite>>;

async function openSite(databaseUrl: string) {
  const env = { DATABASE_URL: databaseUrl, GRIPBOARD_ADMIN_PASSWORD: ADMIN.password };
  const server = await startProgram(["dist/gripboard.js", "serve"], env);
  const token = await signIn(server.url);
  const sql = await connect(databaseUrl);
  const agent = new Agent({ keepAlive: true });

  /** Timed requests use this, since `fetch` takes a millisecond by itself. */
  async function fastRequest<Answer>(path: string, body?: object): Promise<Answer> {
    const options = { agent, method: body ? "POST" : "GET", headers: { authorization: `Bearer ${token}` } };
    const [response] = await once(request(server.url + path, options).end(JSON.stringify(body)), "response");
    const answer = await text(response);
    if (response.statusCode >= 300) throw new Error(`${path} answered ${answer}`);
    return JSON.parse(answer);
  }

  return { ...server, ...createClient({ baseUrl: server.url, token }), token, fastRequest, sql, databaseUrl };
}

/** Runs a function against the built server on a new database, which is dropped afterwards. */
export async function withSite<Value>(use: (site: Site) => Promise<Value>): Promise<Value> {
  const serverUrl = process.env.BENCH_DATABASE_URL;
  if (!serverUrl) throw new Error("Set BENCH_DATABASE_URL to a superuser's connection to PostgreSQL.");
  const owner = await connect(serverUrl);
  const name = `gripboard_bench_${randomUUID().slice(0, 8)}`;
  await owner.query(`create database ${name}`);
  try {
    const site = await openSite(Object.assign(new URL(serverUrl), { pathname: name }).href);
    return await use(site).finally(() => Promise.all([site.stop(), site.sql.end()]));
  } finally {
    await owner.query(`drop database ${name} with (force)`);
    await owner.end();
  }
}

export async function metricOf({ url, token }: Site, name: string): Promise<number> {
  const metrics = await (await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${token}` } })).text();
  return Number(new RegExp(`^${name} (\\S+)`, "m").exec(metrics)?.[1]);
}
