import { once } from "node:events";
import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { request } from "node:https";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { setTimeout } from "node:timers/promises";
import { afterAll, expect, it, vi } from "vitest";
import { WebSocket } from "ws";
import { formTeam } from "../../apps/api/src/testing/factories.ts";
import { run } from "../../apps/api/src/testing/programs.ts";
import { failIfEnded, freePort, PASSWORD, useProcesses } from "../processes.ts";
import { usePostgres } from "./postgres.ts";

const IDLE_SECONDS = 5;

const folder = mkdtempSync(join(tmpdir(), "gripboard-test-"));
chmodSync(folder, 0o755);
afterAll(() => rmSync(folder, { recursive: true }));
const postgres = await usePostgres();
const { start, serve } = useProcesses();

const env = { ...(await postgres.createDatabase("proxied")), GRIPBOARD_TRUST_PROXY: "loopback" };
const servers = await Promise.all([serve(env), serve(env)]);
const origin = `https://127.0.0.1:${await freePort()}`;

const certificate = "req -x509 -newkey rsa:2048 -nodes -subj /CN=test -addext subjectAltName=IP:127.0.0.1";
await run("openssl", `${certificate} -keyout key.pem -out certificate.pem`.split(" "), { cwd: folder });
const ca = readFileSync(join(folder, "certificate.pem"));
const site = readFileSync("deploy/nginx.conf", "utf8")
  .replace(/127\.0\.0\.1:411([23])/g, (_, digit) => new URL(servers[digit - 2].url).host)
  .replace("listen 443", `listen ${new URL(origin).host}`)
  .replaceAll("/etc/ssl/gripboard", folder)
  .replace("timeout 15s", `timeout ${IDLE_SECONDS}s`);
const temporary = ["client_body", "proxy", "fastcgi", "uwsgi", "scgi"].map((kind) => `${kind}_temp_path ${kind};`);
writeFileSync(
  join(folder, "nginx.conf"),
  `daemon off; pid nginx.pid; events {} http { access_log off; ${temporary.join("")}\n${site} }`,
);
const nginx = start("nginx", ["-p", folder, "-c", "nginx.conf", "-e", "stderr"], {
  env: { PATH: `${process.env.PATH}:/usr/sbin` },
});

async function send(method, path, { body, ...options } = {}) {
  const [response] = await once(
    request(origin + path, { method, ca, ...options }).end(JSON.stringify(body)),
    "response",
  );
  return { status: response.statusCode, headers: response.headers, body: await json(response) };
}

const signIn = (password, options) =>
  send("POST", "/api/sign-in", { body: { username: "admin", password }, ...options });
const [setCookie] = (await vi.waitFor(() => failIfEnded(nginx) ?? signIn(PASSWORD), { timeout: 30_000 })).headers[
  "set-cookie"
];
const headers = { cookie: setCookie.split(";")[0], origin };

it("gives a secure cookie, and takes writes from the proxy's origin alone", async () => {
  expect(setCookie).toContain("Secure");
  expect((await send("POST", "/api/calls", { headers, body: {} })).status).toBe(201);
  expect((await send("POST", "/api/calls", { headers: { ...headers, origin: servers[0].url }, body: {} })).status).toBe(
    403,
  );
});

it("links to the proxy's address", async () => {
  const { links } = (await send("GET", "/ogc", { headers: { cookie: headers.cookie } })).body;
  const { id } = await formTeam(servers[0].admin);
  const { osmandUrl } = (await send("POST", `/api/teams/${id}/tracker`, { headers })).body;
  expect([links[0].href, osmandUrl].map((href) => new URL(href).origin)).toEqual([origin, origin]);
});

it("counts failed sign-ins for each user's own address", async () => {
  const elsewhere = { localAddress: "127.0.0.2" };
  for (let count = 0; count < 10; count++) await signIn("wrong", elsewhere);
  expect([(await signIn(PASSWORD, elsewhere)).status, (await signIn(PASSWORD)).status]).toEqual([429, 200]);
});

it("keeps a quiet live connection open for longer than the proxy waits", async () => {
  const socket = new WebSocket(`${origin.replace("http", "ws")}/api/live`, { ca, headers });
  await once(socket, "open");
  await setTimeout(IDLE_SECONDS * 2500);
  expect(socket.readyState).toBe(WebSocket.OPEN);
  socket.close();
});

it("goes on through the other server when one is killed", async () => {
  await servers[0].stop("SIGKILL");
  for (let count = 0; count < 4; count++)
    expect((await send("POST", "/api/calls", { headers, body: {} })).status).toBe(201);
});
