import { may, routeNames, routes } from "@gripboard/contract";
import { describe, expect, it } from "vitest";
import { formTeam, point, refusalOf } from "../../testing/factories.ts";
import { clientFor, startTestServer } from "../../testing/server.ts";

const server = await startTestServer();
const { admin, anonymous, dispatcher, clock, url } = server;

const PASSWORD = "correct horse";

async function signedIn(username, role = "dispatcher") {
  await admin.create("/users", { username, name: username, password: PASSWORD, role });
  const response = await anonymous.post("/sign-in", { username, password: PASSWORD }).expect(200);
  const [setCookie] = response.headers["set-cookie"];
  const cookie = setCookie.split(";")[0];
  return { setCookie, cookie, ...clientFor(url, { cookie, origin: url }) };
}

describe("the first administrator", () => {
  it("has no password until the one-time link is used, and the link works once", async () => {
    for (const password of ["admin", ""]) await anonymous.post("/sign-in", { username: "admin", password }).expect(401);
    const secret = new URL(await server.setUpLink()).hash.slice(1);
    await clientFor(url, { authorization: `Bearer ${secret}` })
      .get("/picture")
      .expect(401);

    await anonymous.post("/set-up", { secret, password: PASSWORD }).expect(200);
    const again = anonymous.post("/set-up", { secret, password: "another password" });
    expect(await refusalOf(again)).toEqual([401, "link-expired"]);
    expect(await anonymous.do("/sign-in", { username: "Admin", password: PASSWORD })).toMatchObject({ role: "admin" });
    expect(await server.setUpLink()).toBeUndefined();
  });
});

describe("signing in", () => {
  it("gives a cookie that scripts can't read, and stores neither it nor the password", async () => {
    const user = await signedIn("ada");
    expect(user.setCookie).toMatch(/HttpOnly; SameSite=Lax/);
    expect((await user.read("/session")).user).toMatchObject({ username: "ada", role: "dispatcher" });

    const tables = await Promise.all(["users", "credentials", "journal"].map((table) => server.db(table)));
    expect(JSON.stringify(tables)).not.toContain(PASSWORD);
    expect(JSON.stringify(tables)).not.toContain(user.cookie.split("=")[1]);
    expect(tables[0].find(({ username }) => username === "ada").passwordHash).toMatch(/^scrypt\$32768\$8\$3\$/);
  });

  it("turns away a name after ten failures, even with the right password, and leaves colleagues alone", async () => {
    await signedIn("guessed");
    const guesses = Array.from({ length: 14 }, () =>
      anonymous.post("/sign-in", { username: "guessed", password: "?" }),
    );
    const statuses = (await Promise.all(guesses)).map(({ status }) => status).sort();
    expect(statuses).toEqual([...Array(10).fill(401), ...Array(4).fill(429)]);

    const right = await anonymous.post("/sign-in", { username: " GUESSED", password: PASSWORD }).expect(429);
    expect(Number(right.headers["retry-after"])).toBeGreaterThan(0);
    await signedIn("colleague");
  });

  it("ends at sign-out, together with its live feed", async () => {
    const user = await signedIn("leaving");
    const feed = await user.follow();
    await user.do("/sign-out");
    expect(await feed.closed).toBe(4401);
    await user.get("/picture").expect(401);
  });

  it("lasts a day", async () => {
    const user = await signedIn("tired");
    clock.advance(23 * 3600);
    await user.get("/picture").expect(200);
    clock.advance(3601);
    await user.get("/picture").expect(401);
  });

  it("by role alone doesn't exist outside an exercise", async () => {
    await anonymous.post("/exercise/sign-in", { role: "admin" }).expect(404);
    expect(await anonymous.read("/session")).toMatchObject({ user: null, exercise: false, exerciseSignIn: false });
  });
});

describe("a request with the cookie", () => {
  it("may write only from the server's own origin", async () => {
    const { cookie } = await signedIn("browsing");
    await clientFor(url, { cookie, origin: url }).create("/calls", {});
    for (const origin of ["https://elsewhere.example", "http://127.0.0.1:1", "null", undefined]) {
      const browser = clientFor(url, { cookie, ...(origin && { origin }) });
      expect(await refusalOf(browser.post("/calls", {}))).toEqual([403, "foreign-origin"]);
    }
  });

  it("can't sign in or open the live feed from another site", async () => {
    const { cookie } = await signedIn("lured");
    const elsewhere = clientFor(url, { cookie, origin: "https://elsewhere.example" });
    await elsewhere.post("/sign-in", { username: "lured", password: PASSWORD }).expect(403);
    await expect(elsewhere.follow()).rejects.toThrow("403");
  });
});

describe("a token", () => {
  async function tokenWith(scope) {
    const { id, token } = await dispatcher.create("/tokens", { name: "A script", scope });
    return { id, ...clientFor(url, { authorization: `Bearer ${token}` }) };
  }

  it("can be narrowed to reading or to posting calls, and can't widen itself", async () => {
    const reader = await tokenWith("read");
    const poster = await tokenWith("calls");
    await reader.get("/picture").expect(200);
    await reader.post("/calls", {}).expect(403);
    await poster.post("/calls", {}).expect(201);
    await poster.get("/picture").expect(403);
    await expect(poster.follow()).rejects.toThrow("403");
    for (const narrow of [reader, poster]) await narrow.post("/tokens", { name: "Wider" }).expect(403);
  });

  it("stops working when its owner revokes it, and no colleague can", async () => {
    const token = await tokenWith("full");
    const feed = await token.follow();
    await server.coordinator.delete(`/tokens/${token.id}`).expect(404);
    await dispatcher.delete(`/tokens/${token.id}`).expect(200);
    await token.get("/picture").expect(401);
    expect(await feed.closed).toBe(4401);
    expect((await dispatcher.read("/tokens")).items.map(({ id }) => id)).not.toContain(token.id);
  });
});

describe("roles", () => {
  const request = (client, name) => client[routes[name].method.toLowerCase()](routes[name].path.replace(/{\w+}/g, "0"));

  async function openTo(client, refusal) {
    const open = [];
    for (const name of routeNames) if ((await request(client, name)).status !== refusal) open.push(name);
    return open;
  }

  it("leave only these routes open without signing in", async () => {
    const open = [
      "getHealth",
      "getReady",
      "getOpenApi",
      "getSession",
      "signIn",
      "signInToExercise",
      "setUp",
      "startSignOn",
      "finishSignOn",
      "signOutByProvider",
      "getPageByLink",
      "markPageByLink",
      "answerPageByLink",
      "getAlertAsCap",
      "getAlertFeed",
      "openCallerLink",
      "shareCallerPosition",
      "shareCallerPhoto",
    ];
    expect(await openTo(anonymous, 401)).toEqual(open);
    await expect(anonymous.follow()).rejects.toThrow("401");
  });

  it("each add their own writes to those of the role below", async () => {
    const forTrackers = ["reportByOsmandQuery", "reportByOsmand", "reportByOwnTracks"];
    const seen = new Set([...(await openTo(anonymous, 401)), ...forTrackers]);
    const added = {};
    for (const role of ["viewer", "field", "dispatcher", "coordinator", "admin"]) {
      const open = await openTo(await server.addUser(role), 403);
      expect(open).toEqual(expect.arrayContaining([...seen]));
      added[role] = open.filter((name) => !seen.has(name) && (role !== "viewer" || routes[name].method !== "GET"));
      for (const name of open) seen.add(name);
    }
    expect(new Set(added.viewer)).toEqual(
      new Set([
        "signOut",
        "createToken",
        "revokeToken",
        "changePassword",
        "endSession",
        "startSecondFactor",
        "confirmSecondFactor",
        "removeOwnSecondFactor",
        "recordOpening",
        "recordExport",
        "editView",
        "setBookmark",
        "setAvailability",
        "addChannel",
        "removeChannel",
        "sendTestPage",
        "getAreaContents",
        "askTimeslice",
        "askInterval",
        "askEvents",
        "askNearest",
      ]),
    );
    expect(new Set(added.field)).toEqual(
      new Set([
        "finishJob",
        "reportCounts",
        "createDrawing",
        "editDrawing",
        "removeDrawing",
        "restoreDrawing",
        "reportProgress",
        "chooseHospital",
        "reportStatus",
        "reportPositions",
        "importTrack",
        "raiseSignal",
        "acknowledgeMessage",
        "addPhoto",
        "addPerson",
        "editPerson",
        "transportPerson",
        "finishTask",
        "uploadPhoto",
        "completeMeasurement",
        "getPrivateInfo",
        "openInEmergency",
      ]),
    );
    expect(added.dispatcher).toEqual(expect.arrayContaining(["createCall", "assignTeam", "createTeam", "listUsers"]));
    expect(new Set(added.coordinator)).toEqual(
      new Set([
        "setGrip",
        "setDisasterType",
        "setParticulars",
        "convene",
        "startProcess",
        "editProcess",
        "endProcess",
        "writeBriefing",
        "drawArea",
        "openCentre",
        "editCentre",
        "closeCentre",
        "createLink",
        "editLink",
        "endLink",
        "uploadDocument",
        "setTemplate",
        "setMeasurementTask",
        "cancelMeasurement",
        "discardMeasurement",
        "modelPlume",
        "drawPlume",
        "endPlume",
        "sendAlert",
        "updateAlert",
        "cancelAlert",
        "planMeeting",
        "startMeeting",
        "editMeeting",
        "endMeeting",
        "writePressLine",
        "approvePressLine",
        "invitePartner",
        "endInvitation",
        "exportPlans",
        "listPrivateLooks",
        "createPlan",
        "editPlan",
        "removePlan",
        "addPlanItem",
        "replacePlanItem",
        "removePlanItem",
        "generateTerrain",
      ]),
    );
    const kept = [
      "Department",
      "Division",
      "Feed",
      "MapLayer",
      "OnCall",
      "Place",
      "Region",
      "User",
      "Vehicle",
      "Webhook",
    ];
    expect(added.admin.sort()).toEqual(
      [
        ...kept.flatMap((thing) => [`create${thing}`, `edit${thing}`, `remove${thing}`]),
        "acceptDriveTimes",
        "fitDriveTimes",
        "removeMap",
        "getPaging",
        "editPaging",
        "listWebhooks",
        "listWebhookDeliveries",
        "testWebhook",
        "listFeeds",
        "pollFeed",
        "listInlets",
        "addLookupValue",
        "editLookupValue",
        "removeLookupValue",
        "editSettings",
        "getBackup",
        "listJobs",
        "getJob",
        "cancelJob",
        "importFile",
        "getImportTemplate",
        "listAuditTrail",
        "listAccessRecords",
        "checkChain",
        "findMentions",
        "eraseMentions",
        "setInquiry",
        "getArchive",
        "removeSecondFactor",
        "removeImportedCalls",
        "saveSubstance",
        "setResponsePlan",
      ].sort(),
    );
    expect(seen.size).toBe(routeNames.length);
  });

  it.each(["viewer", "field", "dispatcher", "coordinator", "admin"])(
    "give a %s's narrow tokens just what the contract says",
    async (role) => {
      const user = await server.addUser(role);
      for (const scope of ["read", "calls"]) {
        const { token } = await user.create("/tokens", { name: "Narrow", scope });
        const allowed = routeNames.filter(
          (name) => routes[name].permission === "public" || may({ role, scope }, routes[name].permission),
        );
        expect(await openTo(clientFor(url, { authorization: `Bearer ${token}` }), 403)).toEqual(allowed);
      }
    },
  );

  it("let a crew member report for their own team alone", async () => {
    const crew = await server.addUser("field");
    const own = await formTeam(dispatcher, { memberIds: [crew.id] });
    const other = await formTeam(dispatcher);
    const fixes = [{ location: point(5, 52.001), observedAt: clock.advance(1) }];
    await crew.do(`/teams/${own.id}/status`, { status: "at-station" });
    await crew.do(`/teams/${own.id}/positions`, fixes);
    await crew.post(`/teams/${other.id}/status`, { status: "at-station" }).expect(403);
    await crew.post(`/teams/${other.id}/positions`, fixes).expect(403);
    await crew.post(`/teams/${other.id}/signals`).expect(403);
    await crew.upload(`/teams/${other.id}/track`, "").expect(403);
  });
});
