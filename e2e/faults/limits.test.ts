/* Each row of docs/limits.md, at its limit and one past it, on a server with a heap of 512 MB. */
import { once } from "node:events";
import { request } from "node:http";
import { connect } from "node:net";
import { json, text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { gzipSync } from "node:zlib";
import pg from "pg";
import { afterAll, describe, expect, it, onTestFinished } from "vitest";
import { WebSocket } from "ws";
import { createDatabase, isEmbedded } from "../../apps/api/src/testing/database.ts";
import { formTeam, openIncident, point, refusalOf } from "../../apps/api/src/testing/factories.ts";
import { gridXml } from "../../apps/api/src/testing/maps.ts";
import { clientFor } from "../../apps/api/src/testing/server.ts";
import { asPbf, BLOB, frame, message } from "../../packages/formats/src/testing/pbf.ts";
import { signIn, useProcesses } from "../processes.ts";

const MB = 2 ** 20;
const DAY_MS = 86_400_000;
const SMALL_HEAP = "--max-old-space-size=512";
const STOPPED_CLOCK = "--import=data:text/javascript,Date.now=(ms=>()=>ms)(Date.now())";

const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const instant = (ms) => new Date(ms).toISOString();
const nestedJson = (levels) => "[".repeat(levels) + "]".repeat(levels);
const nestedXml = (levels) => "<a>".repeat(levels) + "</a>".repeat(levels);

/** A circle with so many points, of which the last repeats the first. */
function circle(points, radiusDeg = 0.01, lon = 5) {
  const corners = times(points - 1, (index) => {
    const angle = (2 * Math.PI * index) / (points - 1);
    return [lon + radiusDeg * Math.cos(angle), 52 + radiusDeg * Math.sin(angle)].map((value) => +value.toFixed(8));
  });
  return { type: "Polygon", coordinates: [[...corners, corners[0]]] };
}

const feature = (geometry, properties = {}) => JSON.stringify({ type: "Feature", properties, geometry });

/** A file of exactly so many bytes: as many rows as fit, and then spaces. */
function fileOf(bytes, start, rowAt, end) {
  const rows = [];
  for (let size = start.length + end.length; size + rowAt(rows.length).length <= bytes; size += rows.at(-1).length)
    rows.push(rowAt(rows.length));
  return `${start}${rows.join("")}`.padEnd(bytes - end.length) + end;
}

/* The limits are the server's own, whichever engine it has. Only PostgreSQL lets a test fill the tables beside it. */
describe.skipIf(isEmbedded())("with a heap of 512 MB", async () => {
  if (isEmbedded()) return;
  const database = await createDatabase();
  afterAll(database.remove);
  const { serve } = useProcesses();
  const server = await serve({ ...database.env, NODE_OPTIONS: SMALL_HEAP });
  const { url } = server;
  // A sender that asks to close the connection can be cut off by an early refusal before it has read that.
  const admin = clientFor(url, { ...server.admin.headers, connection: "keep-alive" });
  const sql = new pg.Client(database.location.url);
  await sql.connect();
  afterAll(() => sql.end());

  const incident = `/incidents/${(await openIncident(admin)).id}`;
  const startMs = Date.now() - 20 * DAY_MS;
  const addTeam = () => formTeam(admin, { location: undefined });

  /** Registers a test: `send` succeeds at the limit, and one past it is refused in words that match `refusal`. */
  const limit = (what, size, send, refusal) =>
    it(`takes ${what} and no more`, async () => {
      const below = await send(size);
      expect(below.status, below.body.detail).toBeLessThan(300);
      expect(below.body.skipped ?? 0, JSON.stringify(below.body.warnings)).toBe(0);
      const above = await send(size + 1);
      const isSkipped = above.body.skipped > 0;
      if (!isSkipped) expect(above.status).toSatisfy((status) => status >= 400 && status < 500);
      expect(isSkipped ? JSON.stringify(above.body.warnings) : above.body.detail).toMatch(refusal);
    });

  describe("a request", () => {
    const sendJson = (path, body) => admin.post(path).type("json").send(body);
    limit("a body of 2 MB", 2 * MB, (bytes) => sendJson("/calls", "{}".padEnd(bytes)), /2 ?MB/i);
    limit(
      "a packed body of 2 MB",
      2 * MB,
      (bytes) => admin.upload("/calls", gzipSync("{}".padEnd(bytes))).set("content-encoding", "gzip"),
      /2 ?MB/i,
    );

    it("reads a body of 32 levels and no more", async () => {
      const refusalAt = async (levels) => (await sendJson("/calls", `{"description": ${nestedJson(levels - 1)}}`)).body;
      expect((await refusalAt(32)).errors).toMatchObject([{ path: "description" }]);
      expect((await refusalAt(33)).detail).toMatch(/32 levels/);
    });

    limit("a name of 200 characters", 200, (length) => admin.patch(incident, { title: "x".repeat(length) }), /200/);
    limit(
      "a paragraph of 10,000 characters",
      10_000,
      (length) => admin.post("/calls", { description: "x".repeat(length) }),
      /10,?000/,
    );
    limit(
      "a drawing of 2,000 points",
      2000,
      (points) => admin.post("/drawings", { type: "blocked-road", geometry: circle(points) }),
      /2,?000/,
    );
    limit(
      "an area of 2,000 points",
      2000,
      (points) => admin.post(`${incident}/areas`, { kind: "affected", geometry: circle(points) }),
      /2,?000/,
    );
    limit(
      "a report of 5,000 fixes",
      5000,
      async (count) =>
        admin.post(
          `/teams/${(await addTeam()).id}/positions`,
          times(count, (index) => ({
            location: point(5 + index / 1e5, 52),
            observedAt: instant(startMs + index * 5000),
          })),
        ),
      /5,?000/,
    );
    const messageTo = async (count, text) =>
      admin.post("/messages", { teamIds: Array(count).fill((await addTeam()).id), text });
    limit("a message of 2,000 characters", 2000, (length) => messageTo(1, "x".repeat(length)), /2,?000/);
    limit("a message to 1,000 teams", 1000, (count) => messageTo(count, "x"), /1,?000/);
    const listOfPersons = (count) => ({ persons: times(count, (index) => ({ name: `Person ${index}` })) });
    limit(
      "a list of 2,000 persons",
      2000,
      (count) => admin.post(`${incident}/person-lists`, listOfPersons(count)),
      /2,?000/,
    );
    limit(
      "a photo of 10 MB",
      10 * MB,
      async (bytes) =>
        admin
          .put(`/photos/${(await admin.create(`${incident}/photos`, {})).id}/image`)
          .type("image/jpeg")
          .send(Buffer.alloc(bytes, "ffd8ff", "hex")),
      /10 ?MB/,
    );
    const timesOneAction = async (count) => Array(count).fill((await openIncident(admin)).actions[0].id);
    limit(
      "1,000 actions in one command",
      1000,
      async (count) => admin.post("/actions/release", { actionIds: await timesOneAction(count) }),
      /1,?000/,
    );
    limit(
      "a round of 100 actions",
      100,
      async (count) => admin.post(`/teams/${(await addTeam()).id}/round`, { actionIds: await timesOneAction(count) }),
      /100/,
    );
    limit("a page of 1,000", 1000, (count) => admin.get(`/incidents?limit=${count}`), /1,?000/);

    // The standard forbids an error here.
    it("gives a page of 10,000 OGC features and no more", async () => {
      const hydrants = times(10_001, (index) => `Hydrant ${index},hydrant,${50 + index / 1e3},5`);
      await admin.upload("/imports/places", `name,type,lat,lon\n${hydrants.join("\n")}`).expect(200);
      for (const count of [10_000, 10_001])
        expect((await admin.read(`/ogc/collections/places/items?limit=${count}`)).numberReturned).toBe(10_000);
    });

    limit(
      "a replay of an hour",
      3_600_000,
      (ms) => admin.get(`/replay?from=${instant(startMs)}&to=${instant(startMs + ms)}`),
      /hour/,
    );
  });

  describe("a file", () => {
    for (const kind of ["regions", "divisions"])
      limit(
        `a border of 200,000 points among the ${kind}`,
        200_000,
        (points) => admin.upload(`/imports/${kind}`, feature(circle(points, 0.4), { name: `Wide ${points}` })),
        /200,?000/,
      );

    it("is refused alone where the heap is too small for it", async () => {
      const { admin, stop } = await serve({ ...database.env, NODE_OPTIONS: "--max-old-space-size=110" });
      onTestFinished(() => stop());
      const preview = (points) =>
        admin.upload("/imports/regions?dryRun=true", feature(circle(points, 0.4), { name: "A" }));
      expect(await refusalOf(preview(200_000))).toEqual([413, "out-of-memory"]);
      await preview(200).expect(200);
    });

    limit(
      "a document of 20 MB",
      20 * MB,
      (bytes) => admin.upload(`${incident}/documents?name=plan.pdf`, Buffer.alloc(bytes, "plan")),
      /20 MB/,
    );

    const shapes = (bytes) =>
      fileOf(
        bytes,
        `{"type": "FeatureCollection", "features": [${feature(point(5, 52))}`,
        (index) => `,${feature(circle(2000, 0.001, 5 + index / 100))}`,
        "]}",
      );
    const draw = async (file) => admin.upload(`/incidents/${(await openIncident(admin)).id}/drawings`, file);
    limit("5 MB of shapes", 5 * MB, (bytes) => draw(shapes(bytes)), /5 MB/);
    limit("a packed file that unpacks to its kind's limit", 5 * MB, (bytes) => draw(gzipSync(shapes(bytes))), /5 MiB/);

    const trackPoint = (index) =>
      `<trkpt lat="52.000000" lon="${(5 + index / 1e6).toFixed(6)}"><ele>1.5</ele><time>${instant(startMs + index * 1000)}</time></trkpt>\n`;
    limit(
      "a GPS log of 32 MB",
      32 * MB,
      async (bytes) =>
        admin.upload(
          `/teams/${(await addTeam()).id}/track`,
          fileOf(bytes, "<gpx><trk><trkseg>", trackPoint, "</trkseg></trk></gpx>"),
        ),
      /32 MB/,
    );

    /** One named place, and then headers with a long unknown field, which a reader must pass over. */
    function* mapOf(bytes) {
      const padding = (length) =>
        frame(
          "OSMHeader",
          message((writer) => writer.writeBytesField(99, Buffer.alloc(length))),
          BLOB.raw,
        );
      const start = asPbf([{ type: "node", id: 1, lon: 5, lat: 52, tags: { amenity: "hospital", name: "Far" } }]);
      const block = padding(8 * MB);
      yield start;
      let left = bytes - start.length;
      for (; left > 2 * block.length; left -= block.length) yield block;
      yield padding(left - (block.length - 8 * MB));
    }
    limit(
      "a map of 3 GB",
      3072 * MB,
      async (bytes) => {
        const headers = { ...admin.headers, "content-length": bytes };
        const upload = request(`${url}/api/imports/map?dryRun=true`, { method: "POST", headers });
        pipeline(mapOf(bytes), upload).catch(() => {});
        const [response] = await once(upload, "response");
        return { status: response.statusCode, body: await json(response).finally(() => upload.destroy()) };
      },
      /3 GB/,
    );

    limit(
      "JSON of 32 levels",
      32,
      (levels) => draw(`{"type": "Point", "coordinates": [5, 52], "extra": ${nestedJson(levels - 1)}}`),
      /32/,
    );
    limit(
      "OSM XML of 32 levels",
      32,
      (levels) =>
        admin.upload("/imports/map?dryRun=true", gridXml().replace("</osm>", `${nestedXml(levels - 1)}</osm>`)),
      /32/,
    );
    limit(
      "other XML of 64 levels",
      64,
      (levels) =>
        draw(
          `<kml><Placemark><Point><coordinates>5,52</coordinates></Point></Placemark>${nestedXml(levels - 1)}</kml>`,
        ),
      /64/,
    );
  });

  describe("a question", () => {
    /** Gives each team a fix every second, on a slow drive far from all other teams. */
    async function addFixes(teamIds, fromSecond, toSecond) {
      await sql.query(
        `insert into positions (team_id, observed_at, recorded_at, location)
         select team_id, at, at, st_point(20 + second / 1e7, 40, 4326)
         from unnest($1::integer[]) team_id, generate_series($2::integer, $3) second, to_timestamp($4::float / 1000 + second) at`,
        [teamIds, fromSecond, toSecond, startMs],
      );
      await sql.query(
        `insert into position_boxes select team_id, position_slot(to_timestamp($2::float / 1000)) + slot, false, 20, 40, 20.1, 40
         from unnest($1::integer[]) team_id, generate_series(0, $3::integer / 600 + 1) slot on conflict do nothing`,
        [teamIds, startMs, toSecond],
      );
    }
    const period = (seconds) => ({ from: instant(startMs), to: instant(startMs + seconds * 1000) });
    const teamIds = [];

    it("reads 150,000 fixes of one team and no more", async () => {
      teamIds.push((await addTeam()).id);
      const query = new URLSearchParams(period(200_000));
      const paths = ["track", "track.gpx", "track.csv", "trajectory"].map(
        (path) => `/teams/${teamIds[0]}/${path}?${query}`,
      );
      await sql.query("set session_replication_role = replica");
      await addFixes(teamIds, 0, 149_999);
      for (const path of paths) await admin.get(path).buffer().expect(200);
      await addFixes(teamIds, 150_000, 150_000);
      for (const path of paths) expect((await admin.get(path).expect(400)).body.detail).toMatch(/150,?000/);
    });

    it("reads 2,000,000 fixes in all and no more", async () => {
      while (teamIds.length < 16) teamIds.push((await addTeam()).id);
      await addFixes(teamIds.slice(1), 0, 125_001);
      const ask = (seconds) =>
        admin.post("/questions/interval", { area: { location: point(20, 40), radiusM: 5000 }, ...period(seconds) });
      expect((await ask(124_999).expect(200)).body.items.length).toBe(16);
      expect((await ask(125_000).expect(400)).body.detail).toMatch(/2,?000,?000/);
    });
  });

  describe("a client", () => {
    const clientCount = async () =>
      Number(/^gripboard_live_clients (\d+)/m.exec((await admin.get("/metrics")).text)[1]);

    async function stopReading() {
      const socket = new WebSocket(`${url}/api/live`, { headers: admin.headers }).on("error", () => {});
      onTestFinished(() => socket.terminate());
      await once(socket, "message");
      socket.pause();
    }

    it("is dropped once 8 MB wait for it, while the others are served", async () => {
      const healthy = await admin.follow();
      await stopReading();
      let edits = 0;
      // Three texts of 10 kB each. The kernel's own buffers take some megabytes first.
      for (; (await clientCount()) > 1; edits++) {
        const long = String(edits).padEnd(10_000, "x");
        await admin.patch(incident, { description: long, hazards: long, extra: long }).expect(200);
        expect(edits * 30_000).toBeLessThan(24 * MB);
      }
      await expect.poll(() => healthy.changes().length).toBe(edits);
      healthy.close();
      await expect.poll(clientCount).toBe(0);
    });

    it("is dropped when it is silent on a quiet day too", async () => {
      const healthy = await admin.follow();
      await stopReading();
      expect(await clientCount()).toBe(2);
      await expect.poll(clientCount, { timeout: 90_000, interval: 1000 }).toBe(1);
      await admin.create("/calls", {});
      await healthy.until(({ entity }) => entity === "call");
    });

    it("gets 30,000 answers in a minute and no more, while the others are served", async () => {
      // The minute must not end, however slow the machine is.
      const stopped = await serve({ ...database.env, NODE_OPTIONS: `${SMALL_HEAP} ${STOPPED_CLOCK}` });
      onTestFinished(() => stopped.stop());
      const ask = `GET /ogc/conformance HTTP/1.1\r\nhost: localhost\r\ncookie: ${stopped.admin.headers.cookie}\r\n`;
      // Requests that don't wait for each other's answers cost this test next to nothing.
      async function askAtOnce(count) {
        const socket = connect(new URL(stopped.url).port, "127.0.0.1");
        socket.write(`${`${ask}\r\n`.repeat(count - 1)}${ask}connection: close\r\n\r\n`);
        return (await text(socket)).match(/(?<=HTTP\/1.1 )\d+/g);
      }
      for (let round = 0; round < 100; round++) expect(await askAtOnce(300)).toEqual(times(300, () => "200"));
      expect(await askAtOnce(1)).toEqual(["429"]);
      await stopped.as(await signIn(stopped.url)).read("/incidents");
    });

    it("may fail to sign in 10 times for a name, and 100 times in all", async () => {
      const guess = async (username) => (await clientFor(url).post("/sign-in", { username, password: "?" })).status;
      const statuses = await Promise.all(times(11, () => guess("guessed")));
      expect(statuses.sort()).toEqual([...times(10, () => 401), 429]);
      // Each guess takes long to hash, so the next 89 are only counted.
      await sql.query("update sign_in_attempts set count = count + 89");
      await sql.query("delete from sign_in_attempts where count = 89");
      expect([await guess("another"), await guess("a third")]).toEqual([401, 429]);
    });
  });
});
