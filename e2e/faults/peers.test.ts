import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Webhook } from "standardwebhooks";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { createDatabase } from "../../apps/api/src/testing/database.ts";
import { dispatchTeam } from "../../apps/api/src/testing/factories.ts";
import { hasProgram } from "../../apps/api/src/testing/programs.ts";
import { gatewayAt, newBrowser, startReceiver } from "../../apps/api/src/testing/receiver.ts";
import { startTestServer } from "../../apps/api/src/testing/server.ts";
import { freePort, useProcesses } from "../processes.ts";

/* Pages against a real ntfy server and a real mail server, each on loopback. */

const folder = mkdtempSync(join(tmpdir(), "gripboard-peers-"));
afterAll(() => rmSync(folder, { recursive: true, force: true }));
const { start, serve } = useProcesses();

async function startPeer(program, args, healthUrl) {
  const run = start(program, args, { cwd: folder });
  onTestFinished(() => run.stop("SIGKILL"));
  await expect
    .poll(() =>
      fetch(healthUrl).then(
        ({ ok }) => ok,
        () => false,
      ),
    )
    .toBe(true);
  return run;
}

describe.skipIf(!hasProgram("ntfy") || !hasProgram("mailpit"))("a page", async () => {
  const { admin, dispatcher, addUser, clock } = await startTestServer();

  /** Assigns the team of a new user, and gives the function that reads how their page's delivery stands. */
  async function page(channel) {
    const user = await addUser("field");
    await user.create("/channels", channel);
    const { incident } = await dispatchTeam(dispatcher, { team: { memberIds: [user.id], callSign: `Zoë ${user.id}` } });
    const [{ id }] = (await dispatcher.read(`/incidents/${incident.id}`)).pages;
    const read = () => dispatcher.read(`/pages/${id}`);
    const comesTo = (state, problem = null) =>
      expect.poll(async () => (await read()).deliveries[0]).toMatchObject({ state, problem });
    return { read, comesTo, title: `P1 Fire brigade: Zoë ${user.id} is called out` };
  }

  it("through ntfy survives a server that is down or hangs, is answered by its button, and gives up on a refusal", async () => {
    const address = `127.0.0.1:${await freePort()}`;
    const url = `http://${address}`;
    const startNtfy = (...args) =>
      startPeer("ntfy", ["serve", "--listen-http", address, "--web-root", "disable", ...args], `${url}/v1/health`);
    const messagesOn = async (topic) =>
      (await (await fetch(`${url}/${topic}/json?poll=1`)).text())
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line));
    await admin.patch("/paging", { ntfy: { url } }).expect(200);

    const first = await page({ kind: "ntfy", address: "first" });
    await first.comesTo("waiting", { code: "unreachable", detail: "ECONNREFUSED" });
    const ntfy = await startNtfy();
    clock.advance(1);
    await first.comesTo("sent");
    const [message, ...others] = await messagesOn("first");
    expect(others).toEqual([]);
    expect(message).toMatchObject({
      title: first.title,
      priority: 5,
      click: expect.stringContaining("/page#"),
      sequence_id: expect.stringMatching(/^\w{32}$/),
    });
    const [{ url: answerUrl, method = "POST", headers, body }] = message.actions;
    expect((await fetch(answerUrl, { method, headers, body })).status).toBe(200);
    expect(await first.read()).toMatchObject({ answer: "coming", arrivesAt: clock.at(300) });

    ntfy.child.kill("SIGSTOP");
    const second = await page({ kind: "ntfy", address: "second" });
    await second.comesTo("waiting", { code: "slow" });
    await dispatcher.create("/calls", {});
    ntfy.child.kill("SIGCONT");
    await second.comesTo("sent");

    await ntfy.stop("SIGKILL");
    await startNtfy("--auth-file", join(folder, "users.db"), "--auth-default-access", "deny-all");
    await (await page({ kind: "ntfy", address: "third" })).comesTo("failed", { code: "refused", detail: "HTTP 403" });
  });

  it("by mail is tried again after a 4xx or a hang, and not after a 5xx or without encryption", async () => {
    const [port, api] = [await freePort(), `127.0.0.1:${await freePort()}`];
    const flags = [
      "--enable-chaos",
      "--disable-version-check",
      "--smtp-disable-rdns",
      "--smtp-auth-accept-any",
      "--smtp-auth-allow-insecure",
    ];
    const mailpit = await startPeer(
      "mailpit",
      ["--smtp", `127.0.0.1:${port}`, "--listen", api, "--database", join(folder, "mail.db"), ...flags],
      `http://${api}/livez`,
    );
    const inbox = async () => (await (await fetch(`http://${api}/api/v1/messages`)).json()).messages;
    const refuseWith = (ErrorCode, Probability = 100) =>
      fetch(`http://${api}/api/v1/chaos`, {
        method: "PUT",
        body: JSON.stringify({ Recipient: { ErrorCode, Probability } }),
      });
    const mail = {
      host: "127.0.0.1",
      port,
      security: "none",
      from: "room@example.org",
      username: "room",
      secret: "hush",
    };
    await admin.patch("/paging", { mail }).expect(200);

    await refuseWith(451);
    const first = await page({ kind: "mail", address: "first@example.org" });
    await first.comesTo("waiting", { code: "refused", detail: "SMTP 451" });
    await refuseWith(550);
    await (await page({ kind: "mail", address: "second@example.org" })).comesTo("failed", {
      code: "refused",
      detail: "SMTP 550",
    });
    await refuseWith(451, 0);
    clock.advance(1);
    await first.comesTo("sent");
    expect(await inbox()).toMatchObject([
      {
        Subject: first.title,
        Username: "room",
        To: [{ Address: "first@example.org" }],
        Snippet: expect.stringContaining("/page#"),
      },
    ]);

    mailpit.child.kill("SIGSTOP");
    const third = await page({ kind: "mail", address: "third@example.org" });
    await third.comesTo("waiting", { code: "slow" });
    await third.comesTo("waiting", { code: expect.stringMatching(/timeout|unreachable/) });
    mailpit.child.kill("SIGCONT");
    clock.advance(1);
    await third.comesTo("sent");

    await admin.patch("/paging", { mail: { ...mail, security: "starttls" } }).expect(200);
    await (await page({ kind: "mail", address: "fourth@example.org" })).comesTo("failed", { code: "refused" });
    expect((await inbox()).map(({ To }) => To[0].Address)).toEqual(["third@example.org", "first@example.org"]);
  });
});

it("sends what a killed server had committed, under the same ids", async () => {
  const database = await createDatabase();
  const peer = await startReceiver();
  const env = { ...database.env, PORT: String(await freePort()), GRIPBOARD_LOG_LEVEL: "error" };
  let server = await serve(env, { detached: true });
  onTestFinished(async () => {
    peer.close();
    await server.stop();
    await database.remove();
  });
  const { admin } = server;
  await admin
    .patch("/paging", {
      gateway: gatewayAt({ url: `${peer.url}/sms` }),
      push: { contact: "room@example.org", extraServices: [peer.url] },
    })
    .expect(200);
  const { secret } = await admin.create("/webhooks", { url: `${peer.url}/hook`, events: ["assignment.made"] });
  const browser = newBrowser();
  await admin.create("/channels", { kind: "push", address: `${peer.url}/push`, keys: browser.keys });
  const texted = await admin.create("/users", {
    username: "texted",
    name: "Texted",
    role: "field",
    phone: "+31 (0)6-1234 5678",
  });
  const at = (path) => peer.requests.filter((request) => request.path === path);

  peer.answer = () => "hang";
  await dispatchTeam(admin, { team: { memberIds: [(await admin.read("/session")).user.id, texted.id] } });
  await expect.poll(() => ["/sms", "/push", "/hook"].every((path) => at(path).length > 0)).toBe(true);
  // The hook's second entry is committed and has never been tried.
  await dispatchTeam(admin);
  process.kill(-server.child.pid, "SIGKILL");
  await server.ended;
  peer.answer = () => 200;
  server = await serve(env, { detached: true });

  const accepted = (path) => at(path).filter(({ answer }) => answer === 200);
  await expect.poll(() => ["/sms", "/push", "/hook"].map((path) => accepted(path).length)).toEqual([1, 1, 2]);
  expect(accepted("/sms")[0].text).toBe(at("/sms")[0].text);
  expect(JSON.parse(accepted("/sms")[0].text).to).toBe("+31612345678");
  expect(accepted("/push")[0].headers.topic).toBe(at("/push")[0].headers.topic);
  expect(browser.decrypt(accepted("/push")[0].body)).toBe(browser.decrypt(at("/push")[0].body));
  expect(accepted("/hook")[0].headers["webhook-id"]).toBe(at("/hook")[0].headers["webhook-id"]);
  for (const { text, headers } of accepted("/hook"))
    expect(new Webhook(secret).verify(text, headers).type).toBe("assignment.made");
});
