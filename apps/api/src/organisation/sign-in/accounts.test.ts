import { Secret, TOTP } from "otpauth";
import { describe, expect, it } from "vitest";
import { errorOf, refusalOf } from "../../testing/factories.ts";
import { clientFor, startTestServer } from "../../testing/server.ts";
import { spendCode } from "./second-factor.ts";

const server = await startTestServer();
const { admin, anonymous, dispatcher, clock, db, url } = server;

const password = "correct horse";

async function signIn(username, code) {
  const { headers } = await anonymous
    .post("/sign-in", { username, password, code })
    .set("user-agent", "Firefox")
    .expect(200);
  return clientFor(url, { cookie: headers["set-cookie"][0].split(";")[0], origin: url });
}

const addUser = (username, role = "dispatcher") => admin.create("/users", { username, name: username, password, role });

const codeOf = (secret) => new TOTP({ secret }).generate({ timestamp: clock() });

async function enrolled(username) {
  const { id } = await addUser(username);
  const user = await signIn(username);
  const { secret } = await user.do("/second-factor", { current: password });
  const { recoveryCodes } = await user.do("/second-factor/confirm", { code: codeOf(secret) });
  clock.advance(30);
  return { id, user, secret, recoveryCodes };
}

const tryCode = (username, code) => refusalOf(anonymous.post("/sign-in", { username, password, code }));

describe("a second factor", () => {
  it("takes the codes of RFC 6238", async () => {
    const { id } = await addUser("standard");
    await db("secondFactors").insert({ userId: id, secret: Secret.fromLatin1("12345678901234567890").base32 });
    const codes = { 59: "287082", 1111111109: "081804", 1234567890: "005924", 20000000000: "353130" };
    for (const [seconds, code] of Object.entries(codes)) {
      expect(await spendCode(db, id, code, (Number(seconds) + 90) * 1000)).toBe(false);
      expect(await spendCode(db, id, code, seconds * 1000)).toBe(true);
    }
  });

  it("only counts once a code has confirmed it, and needs the password to start", async () => {
    await addUser("halfway");
    const user = await signIn("halfway");
    await user.post("/second-factor", { current: "wrong" }).expect(401);
    const { uri } = await user.do("/second-factor", { current: password });
    expect(uri).toMatch(/^otpauth:\/\/totp\/Gripboard:halfway/);
    expect(await refusalOf(user.post("/second-factor/confirm", { code: "000000" }))).toEqual([401, "wrong-code"]);
    await signIn("halfway");
  });

  it("takes each code and each recovery code once, also when two arrive together", async () => {
    const { secret, recoveryCodes } = await enrolled("careful");
    expect(await tryCode("careful")).toEqual([401, "code-needed"]);
    for (const code of [codeOf(secret).replace(/.../, "$& "), recoveryCodes[0].toLowerCase()]) {
      const both = await Promise.all([tryCode("careful", code), tryCode("careful", code)]);
      expect(both.sort()).toEqual([
        [200, undefined],
        [401, "wrong-code"],
      ]);
    }
    expect(JSON.stringify(await db("secondFactors"))).not.toContain(recoveryCodes[1].replaceAll("-", ""));
    expect(JSON.stringify([await db("journal"), await admin.read("/users")])).not.toContain(secret);
  });

  it("stops guessing after ten wrong codes, and doesn't count a sign-in that only lacks its code", async () => {
    const { secret } = await enrolled("guessed");
    for (let count = 0; count < 12; count++) expect(await tryCode("guessed")).toEqual([401, "code-needed"]);
    for (let count = 0; count < 10; count++) expect(await tryCode("guessed", "12345")).toEqual([401, "wrong-code"]);
    expect(await tryCode("guessed", codeOf(secret))).toEqual([429, "too-many-attempts"]);
  });

  it("can be required by role, from the next sign-in, and then only an administrator removes it", async () => {
    const { id } = await addUser("ordered", "coordinator");
    const onShift = await signIn("ordered");
    await admin.patch("/settings", { secondFactorRoles: ["coordinator"] }).expect(200);
    await onShift.get("/picture").expect(200);
    await onShift.post("/tokens", { name: "Way round" }).expect(403);

    const user = await signIn("ordered");
    expect((await user.read("/session")).mustEnrol).toBe(true);
    for (const request of [user.get("/picture"), user.post("/tokens", { name: "Way round" })])
      expect(await refusalOf(request)).toEqual([403, "second-factor-needed"]);
    await expect(user.follow()).rejects.toThrow("403");
    const { secret } = await user.do("/second-factor", {});
    await user.do("/second-factor/confirm", { code: codeOf(secret) });
    await user.get("/picture").expect(200);
    await onShift.get("/picture").expect(401);

    expect(await refusalOf(user.post("/second-factor/remove", { current: password }))).toEqual([
      409,
      "second-factor-required",
    ]);
    await admin.delete(`/users/${id}/second-factor`).expect(200);
    await user.get("/picture").expect(401);
    expect((await (await signIn("ordered")).read("/session")).mustEnrol).toBe(true);
  });

  it("isn't removed by an administrator's own session without the password", async () => {
    const { id } = await addUser("chief", "admin");
    await (await signIn("chief")).delete(`/users/${id}/second-factor`).expect(403);
  });

  it("is turned off with the password", async () => {
    const { user } = await enrolled("tired");
    await user.post("/second-factor/remove", { current: "wrong" }).expect(401);
    await user.do("/second-factor/remove", { current: password });
    await signIn("tired");
  });
});

it("shows users their sessions, and lets them or an administrator end one", async () => {
  await addUser("roaming");
  const [desk, phone] = [await signIn("roaming"), await signIn("roaming")];
  const feed = await phone.follow();
  const { items } = await desk.read("/sessions");
  expect(items).toMatchObject([{ isCurrent: true, browser: "Firefox", address: "127.0.0.1" }, { isCurrent: false }]);
  await dispatcher.get("/sessions?all=true").expect(403);
  await dispatcher.delete(`/sessions/${items[1].id}`).expect(404);
  await desk.delete(`/sessions/${items[1].id}`).expect(200);
  expect(await feed.closed).toBe(4401);
  await admin.delete(`/sessions/${items[0].id}`).expect(200);
  await desk.get("/picture").expect(401);
});

it("gives another system an account of its own, with tokens that expire and can't outlive themselves", async () => {
  const fields = { username: "alarm-centre", name: "Alarm centre", role: "dispatcher", isSystem: true };
  expect((await errorOf(admin.post("/users", { ...fields, password })))[1]).toBe("password");
  const { id } = await admin.create("/users", fields);
  await admin.patch(`/users/${id}`, { password }).expect(400);
  await dispatcher.post("/tokens", { name: "Theirs", userId: id }).expect(403);
  expect((await errorOf(admin.post("/tokens", { name: "A person's", userId: dispatcher.id })))[1]).toBe("userId");

  const expiresAt = clock.at(3600);
  const { token } = await admin.create("/tokens", { name: "Link", userId: id, expiresAt });
  const system = clientFor(url, { authorization: `Bearer ${token}` });
  expect((await system.read("/session")).user.id).toBe(id);
  expect((await system.create("/tokens", { name: "For ever" })).expiresAt).toBe(expiresAt);
  clock.advance(3600);
  await system.get("/picture").expect(401);
  await server.runHousekeeping();
  expect((await admin.read("/tokens?all=true")).items).toContainEqual(
    expect.objectContaining({ name: "Link", expiresAt }),
  );
});
