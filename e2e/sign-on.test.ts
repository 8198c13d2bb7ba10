import { generateKeyPairSync, randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { SignJWT } from "jose";
import Provider from "oidc-provider";
import { TOTP } from "otpauth";
import { afterAll, describe, expect, it } from "vitest";
import { startTestServer } from "../apps/api/src/testing/server.ts";
import { button, expectAccessible, hasBrowser, see, startBrowser, WEB_FOLDER } from "./browser.ts";
import { freePort } from "./processes.ts";

const LOGOUT_EVENT = "http://schemas.openid.net/event/backchannel-logout";

describe.skipIf(!hasBrowser)("signing in", async () => {
  if (!hasBrowser) return;
  const port = await freePort();
  const issuer = `http://127.0.0.1:${port}`;
  const env = {
    GRIPBOARD_OIDC_ISSUER: issuer,
    GRIPBOARD_OIDC_CLIENT_ID: "gripboard",
    GRIPBOARD_OIDC_CLIENT_SECRET: "shared with the provider",
    GRIPBOARD_OIDC_ROLE_CLAIM: "realm_access.roles",
    GRIPBOARD_OIDC_PREFIX: "grip-",
  };
  const { admin, anonymous, url } = await startTestServer({ webFolder: WEB_FOLDER, clock: Date.now, env });
  const newPage = await startBrowser(url);

  const people = {
    ada: {
      name: "Ada",
      preferred_username: "admin",
      realm_access: { roles: ["admin", "grip-viewer", "grip-dispatcher"] },
      services: ["grip-police"],
    },
    bob: { name: "Bob", realm_access: { roles: ["admin"] } },
    cleo: { name: "Cleo", realm_access: { roles: ["grip-coordinator"] } },
  };
  const { privateKey } = generateKeyPairSync("rsa", { modulusLength: 2048 });
  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: env.GRIPBOARD_OIDC_CLIENT_ID,
        client_secret: env.GRIPBOARD_OIDC_CLIENT_SECRET,
        redirect_uris: [`${url}/api/oidc/callback`],
        backchannel_logout_uri: `${url}/api/oidc/logout`,
        backchannel_logout_session_required: true,
      },
    ],
    jwks: { keys: [{ ...privateKey.export({ format: "jwk" }), kid: "key" }] },
    cookies: { keys: ["only for this test"] },
    pkce: { required: () => true },
    claims: { profile: ["name", "preferred_username", "realm_access", "services"] },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...people[sub] }) }),
    features: { backchannelLogout: { enabled: true } },
    // By default the provider posts to no address on loopback, which is where this test's own server is.
    fetch: (address, { dispatcher: _, ...options }) => fetch(address, options),
  });
  // The provider's sample pages load a font from elsewhere.
  provider.use(async (context, next) => {
    await next();
    if (typeof context.body === "string") context.body = context.body.replace(/@import url\(.*?\);/g, "");
  });
  const server = createServer(provider.callback());
  await once(server.listen(port, "127.0.0.1"), "listening");
  const stopProvider = () => server.close().closeAllConnections();
  afterAll(stopProvider);

  const startSignOn = (page) => page.getByRole("link", { name: "Sign in through your organisation" }).click();
  const userOf = async (page) => (await (await page.request.get("/api/session")).json()).user;

  async function signOn(login, path = "/") {
    const page = await newPage({ mayReach: issuer });
    await page.goto(path);
    await startSignOn(page);
    await page.getByPlaceholder("Enter any login").fill(login);
    await page.getByPlaceholder("and password").fill("any");
    await button(page, "Sign-in").click();
    await button(page, "Continue").click();
    await page.waitForURL(({ origin }) => origin === url);
    return page;
  }

  async function typePassword(page, username) {
    await page.getByLabel("User name").fill(username);
    await page.getByLabel(/^Password/).fill("correct horse");
    await page.keyboard.press("Enter");
  }

  it("through the provider makes an account of its own, keeps it up to date, and ends with the provider's session", async () => {
    const page = await signOn("ada", "/incidents?state=open");
    await see(button(page, "Ada"));
    expect(page.url()).toBe(`${url}/incidents?state=open`);
    const ada = await userOf(page);
    expect(ada).toMatchObject({ username: "admin-2", role: "dispatcher", services: ["police"], hasPassword: false });

    people.ada = { ...people.ada, realm_access: { roles: ["grip-coordinator"] }, services: undefined };
    const second = await signOn("ada");
    expect(await userOf(second)).toMatchObject({ id: ada.id, role: "coordinator", services: ["police"] });

    const atProvider = await page.context().newPage();
    await atProvider.goto(`${issuer}/session/end`);
    await button(atProvider, "Yes, sign me out").click();
    await see(button(page, "Sign in"));
    expect(await userOf(second)).toMatchObject({ id: ada.id });
  });

  it("through the provider reaches an account that an administrator has linked, unless it is disabled", async () => {
    const { id } = await admin.create("/users", {
      username: "c.leo",
      name: "C. Leo",
      role: "viewer",
      signOnSubject: "cleo",
    });
    expect(await userOf(await signOn("cleo"))).toMatchObject({
      id,
      username: "c.leo",
      name: "Cleo",
      role: "coordinator",
    });
    await admin.patch(`/users/${id}`, { disabled: true }).expect(200);
    await see((await signOn("cleo")).getByText("This account has been disabled"));
  });

  it("through the provider refuses somebody without a role, and an answer that this browser didn't ask for", async () => {
    const page = await signOn("bob");
    await see(page.getByText("hasn't given you a role"));
    await expectAccessible(page);
    await page.goto("/api/oidc/start?returnTo=//elsewhere.example/");
    await page.goto("/api/oidc/callback?code=made-up&state=made-up");
    await see(page.getByText("didn't work"));
    expect(await userOf(page)).toBeNull();
    const failures = (await admin.read("/access-records?kind=failure")).items.map(({ what }) => what);
    expect(failures).toEqual(expect.arrayContaining(["no-role", "sign-on-failed"]));
  });

  it("ends every session of a user for a logout token without a session, and none for a token that is wrong", async () => {
    const page = await signOn("ada", "/.//elsewhere.example/");
    expect(new URL(page.url()).origin).toBe(url);
    const now = Math.floor(Date.now() / 1000);
    const valid = {
      iss: issuer,
      aud: "gripboard",
      sub: "ada",
      iat: now,
      jti: randomUUID(),
      events: { [LOGOUT_EVENT]: {} },
    };
    async function logOut(changes, key = privateKey) {
      const token = await new SignJWT({ ...valid, ...changes })
        .setProtectedHeader({ alg: "RS256", kid: "key" })
        .sign(key);
      return (await anonymous.post("/oidc/logout").type("form").send({ logout_token: token })).status;
    }
    const wrong = [
      { aud: "other" },
      { iss: url },
      { nonce: "1" },
      { events: {} },
      { sub: undefined },
      { iat: now - 3600 },
    ];
    for (const changes of wrong) expect(await logOut(changes), JSON.stringify(changes)).toBe(400);
    expect(await logOut({}, generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey)).toBe(400);
    expect(await userOf(page)).not.toBeNull();
    expect([await logOut({}), await userOf(page)]).toEqual([200, null]);
  });

  it("with a password and a second factor works while the provider is down", async () => {
    stopProvider();
    await admin.create("/users", { username: "local", name: "Local", role: "admin", password: "correct horse" });
    await admin.patch("/settings", { secondFactorRoles: ["admin"] }).expect(200);
    const page = await newPage();
    await page.goto("/");
    await startSignOn(page);
    await see(page.getByText("isn't answering"));
    await typePassword(page, "local");

    await button(page, "Next").click();
    const secret = await page.locator("code").textContent();
    await expectAccessible(page);
    await page.getByLabel("Code").and(page.locator("input")).fill(new TOTP({ secret }).generate());
    await page.keyboard.press("Enter");
    const [recoveryCode] = (await page.getByText(/^(\w{4}-){3}/).textContent()).split("\n");
    await button(page, "Close").press("Enter");
    await see(button(page, "Local"));

    const phone = await newPage();
    await phone.goto("/account");
    await typePassword(phone, "local");
    await phone.getByLabel("Code").fill(recoveryCode);
    await phone.keyboard.press("Enter");
    await button(phone.getByRole("table"), "Sign out").click();
    await see(button(page, "Sign in"));
  });
});
