import { type ChildProcess, spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { Agent, request } from "node:http";
import { createInterface } from "node:readline";
import { text } from "node:stream/consumers";
import { createClient } from "@gripboard/contract";
import pg from "pg";

export const ADMIN = { username: "admin", password: "only for benchmarks" };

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

function ownerUrl(): string {
  if (process.env.BENCH_DATABASE_URL) return process.env.BENCH_DATABASE_URL;
  throw new Error("Set BENCH_DATABASE_URL to a superuser's connection to PostgreSQL.");
}

export const urlOfDatabase = (name: string) => Object.assign(new URL(ownerUrl()), { pathname: name }).href;

const nameIn = (url: string) => new URL(url).pathname.slice(1);

export async function asOwner(statement: string): Promise<pg.QueryResult> {
  const owner = await connect(ownerUrl());
  return owner.query(statement).finally(() => owner.end());
}

export async function signInForCookie(url: string, account = ADMIN): Promise<string> {
  const { headers } = await fetch(`${url}/api/sign-in`, { method: "POST", body: JSON.stringify(account) });
  return headers.get("set-cookie")?.split(";")[0] ?? "";
}

export async function signIn(url: string, account = ADMIN): Promise<string> {
  const cookie = await signInForCookie(url, account);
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
  const startMs = performance.now();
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

  return { ...server, ...createClient({ baseUrl: server.url, token }), token, fastRequest, sql, databaseUrl, startMs };
}

/** Runs a function with a new database, or with a copy of another, and drops it afterwards. */
export async function withDatabase<Value>(use: (url: string) => Promise<Value>, originalUrl?: string): Promise<Value> {
  const url = urlOfDatabase(`gripboard_bench_${randomUUID().slice(0, 8)}`);
  const template = originalUrl ? `template ${nameIn(originalUrl)} strategy file_copy` : "";
  await asOwner(`create database ${nameIn(url)} ${template}`);
  return use(url).finally(() => asOwner(`drop database ${nameIn(url)} with (force)`));
}

export async function withSiteOn<Value>(databaseUrl: string, use: (site: Site) => Promise<Value>): Promise<Value> {
  const site = await openSite(databaseUrl);
  return use(site).finally(() => Promise.all([site.stop(), site.sql.end()]));
}

/** Runs a function against the built server on a new database. */
export const withSite = <Value>(use: (site: Site) => Promise<Value>): Promise<Value> =>
  withDatabase((url) => withSiteOn(url, use));

export async function metricOf({ url, token }: Site, name: string): Promise<number> {
  const metrics = await (await fetch(`${url}/metrics`, { headers: { authorization: `Bearer ${token}` } })).text();
  return Number(new RegExp(`^${name} (\\S+)`, "m").exec(metrics)?.[1]);
}
