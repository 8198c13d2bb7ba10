import { expect, it } from "vitest";
import { formTeam, refusalOf } from "../../testing/factories.ts";
import { clientFor, startTestServer } from "../../testing/server.ts";

const server = await startTestServer();
const { admin, anonymous, url } = server;

const PASSWORD = "correct horse";

async function signIn(username, password = PASSWORD) {
  const [cookie] = (await anonymous.post("/sign-in", { username, password }).expect(200)).headers["set-cookie"];
  return clientFor(url, { cookie: cookie.split(";")[0], origin: url });
}

async function newUser(username, role = "dispatcher") {
  const { id } = await admin.create("/users", { username, name: username, role, password: PASSWORD });
  return { id, ...(await signIn(username)) };
}

it("takes a disabled user's screens and tokens at once", async () => {
  const user = await newUser("leaver");
  const script = clientFor(url, {
    authorization: `Bearer ${(await user.create("/tokens", { name: "Script" })).token}`,
  });
  const feeds = [await user.follow(), await script.follow()];
  await admin.patch(`/users/${user.id}`, { disabled: true }).expect(200);
  expect(await Promise.all(feeds.map(({ closed }) => closed))).toEqual([4401, 4401]);
  for (const client of [user, script]) await client.get("/picture").expect(401);
  expect(await refusalOf(anonymous.post("/sign-in", { username: "leaver", password: PASSWORD }))).toEqual([
    401,
    "account-disabled",
  ]);

  await admin.patch(`/users/${user.id}`, { disabled: false }).expect(200);
  await script.get("/picture").expect(200);
  await user.get("/picture").expect(401);
});

it("tells the screens of a user with another role to load again", async () => {
  const user = await newUser("demoted");
  const feed = await user.follow();
  await admin.patch(`/users/${user.id}`, { role: "viewer" }).expect(200);
  await feed.until(({ type }) => type === "reset");
  await user.post("/calls", {}).expect(403);
});

it("ends the other sessions when a password is reset or changed", async () => {
  const user = await newUser("forgetful");
  await admin.patch(`/users/${user.id}`, { password: "given by the admin" }).expect(200);
  await user.get("/picture").expect(401);
  const here = await signIn("forgetful", "given by the admin");
  const there = await signIn("forgetful", "given by the admin");
  expect(await refusalOf(here.post("/password", { current: PASSWORD, password: "my very own" }))).toEqual([
    401,
    "wrong-password",
  ]);
  await here.do("/password", { current: "given by the admin", password: "my very own" });
  await here.get("/picture").expect(200);
  await there.get("/picture").expect(401);
  expect(JSON.stringify(await server.db("journal"))).not.toMatch(/my very own|given by|scrypt/);
});

it("lets an administrator see and revoke anyone's token", async () => {
  const { id } = await server.viewer.create("/tokens", { name: "Dashboard" });
  await server.viewer.get("/tokens?all=true").expect(403);
  expect((await admin.read("/tokens?all=true")).items).toContainEqual(
    expect.objectContaining({ id, userId: server.viewer.id }),
  );
  await admin.delete(`/tokens/${id}`).expect(200);
});

it("deletes only the users, departments and vehicles that nothing refers to", async () => {
  const department = await admin.create("/departments", { code: "N", name: "North", service: "fire" });
  const vehicle = await admin.create("/vehicles", { code: "V1", type: "fire-engine", departmentId: department.id });
  const idle = await newUser("idle");
  const busy = await newUser("busy");
  await formTeam(busy, { vehicleId: vehicle.id });
  expect(await refusalOf(admin.delete(`/users/${busy.id}`))).toEqual([409, "user-has-history"]);
  await busy.get("/picture").expect(200);
  for (const path of [`/departments/${department.id}`, `/vehicles/${vehicle.id}`])
    expect(await refusalOf(admin.delete(path))).toEqual([409, "still-in-use"]);

  expect((await admin.patch(`/vehicles/${vehicle.id}`, { code: "V2", departmentId: null })).body.code).toBe("V2");
  for (const path of [`/departments/${department.id}`, `/users/${idle.id}`]) await admin.delete(path).expect(200);
  await idle.get("/picture").expect(401);
});

it("keeps the last administrator who can sign in, and the program's own access", async () => {
  const { id: firstId } = (await admin.read("/session")).user;
  const removals = (id) => [
    () => admin.patch(`/users/${id}`, { role: "viewer" }),
    () => admin.patch(`/users/${id}`, { disabled: true }),
    () => admin.delete(`/users/${id}`),
  ];
  for (const remove of removals(firstId)) expect(await refusalOf(remove())).toEqual([409, "last-admin"]);
  const second = await newUser("second", "admin");
  for (const remove of removals(second.id)) expect(await refusalOf(remove())).toEqual([409, "last-admin"]);

  await second.patch(`/users/${firstId}`, { disabled: true }).expect(200);
  expect((await admin.read("/session")).user.id).toBe(second.id);
  expect(await server.setUpLink()).toBeUndefined();
});
