import { hash } from "node:crypto";
import canonicalize from "canonicalize";
import { strFromU8, unzipSync } from "fflate";
import { describe, expect, it, vi } from "vitest";
import { checkChain } from "../../platform/chain/check.ts";
import { sealEntries } from "../../platform/chain/seal.ts";
import { dispatchTeam, openIncident, point } from "../../testing/factories.ts";
import { startTestServer } from "../../testing/server.ts";

const { admin, coordinator, viewer, clock, db } = await startTestServer();

const call = await coordinator.create("/calls", { caller: { name: "Quill" }, description: "Quill and Reed" });
const { incident, team } = await dispatchTeam(coordinator, { callIds: [call.id], team: { callSign: "../TS 1" } });
await admin.do("/privacy/erase", {
  text: "Quill",
  reason: "7",
  items: [{ entity: "call", id: call.id, field: "description" }],
});
await openIncident(coordinator);
const seqOf = async (event) => (await db("journal").where({ event }).first("seq")).seq;
const [received, opened, erasure] = await Promise.all(
  ["call.received", "incident.opened", "mentions.erased"].map(seqOf),
);
const { head } = await viewer.read("/journal/head");

/** Checks the chain after some statements, and takes those back. */
async function checkAfter(tamper, knownHash) {
  const transaction = await db.transaction();
  try {
    for (const step of [tamper].flat()) await (typeof step === "string" ? transaction.raw(step) : step(transaction));
    return await checkChain(transaction, knownHash);
  } finally {
    await transaction.rollback();
  }
}

describe("the chain", () => {
  it("is whole after a lawful erasure, and holds every command's entries as soon as it commits", async () => {
    const total = (await db("journal")).length;
    expect(await admin.read(`/journal/check?hash=${head.hash.slice(0, 24)}`)).toEqual({
      checked: total,
      unsealed: 0,
      head,
      fault: null,
      hashAtSeq: head.seq,
      rewrittenSinceHash: 0,
    });
  });

  it.each([
    `data = jsonb_set(data, '{title}', '"Another"')`,
    `data = jsonb_set(data, '{gripLevel}', '1e999')`,
    "data = data - 'address'",
    `private_data = private_data || '{"hazards": "None"}'`,
    "private_data = null",
    "data = data || private_data, private_data = null",
    "observed_at = observed_at - interval '1 second'",
    "recorded_at = recorded_at + interval '1 second'",
    "actor_id = null",
    "system = 'Alarm'",
    "incident_id = 99",
    "entity_id = 99",
    "event = 'incident.edited'",
    "overtaken = '{title}'",
  ])("names an entry after %s", async (change) => {
    expect((await checkAfter(`update journal set ${change} where seq = ${opened}`)).fault).toEqual({
      seq: opened,
      kind: "altered",
    });
  });

  it("names an entry that was removed, with or without its seal, and also the last", async () => {
    const remove = (table, seq) => `delete from ${table} where seq = ${seq}`;
    for (const seq of [1, opened, head.seq])
      expect((await checkAfter(remove("journal", seq))).fault).toEqual({ seq, kind: "removed" });
    expect((await checkAfter([remove("journal", opened), remove("journal_seals", opened)])).fault).toEqual({
      seq: opened,
      kind: "removed",
    });
    expect((await checkAfter(remove("journal_seals", opened))).fault).toEqual({ seq: opened, kind: "inserted" });
  });

  it("lets nobody hide a change behind an erasure", async () => {
    const reword = `update journal set private_data = jsonb_set(private_data, '{description}', '"Nothing"') where seq = ${received}`;
    expect((await checkAfter(reword)).fault).toEqual({ seq: received, kind: "altered" });

    const { privateData } = await db("journal").where({ seq: opened }).first();
    const { salts } = await db("journalSeals").where({ seq: opened }).first();
    const digest = hash("sha256", canonicalize([salts["private.description"], privateData.description]));
    const pretend = [
      `update journal set private_data = private_data - 'description' where seq = ${opened}`,
      (tx) =>
        tx("journalSeals")
          .where({ seq: opened })
          .update({ erased: { "private.description": { digest, bySeq: erasure } } }),
    ];
    expect((await checkAfter(pretend)).fault).toEqual({ seq: opened, kind: "altered" });
  });

  it.each([
    ["from before the chain", -1, "private.description"],
    ["of a field that holds no text", 9999, "data.gripLevel"],
  ])("trusts no erasure %s", async (_, bySeq, path) => {
    const entry = await db("journal").where({ seq: opened }).first();
    const { salts } = await db("journalSeals").where({ seq: opened }).first();
    const [part, field] = path.replace("private", "private_data").split(".");
    const digest = hash("sha256", canonicalize([salts[path] ?? "", { ...entry.data, ...entry.privateData }[field]]));
    const forged = [
      `update journal set ${part} = ${part} - '${field}' where seq = ${opened}`,
      `insert into journal (seq, event, entity, entity_id, data, private_data, observed_at, recorded_at) overriding system value
       values (${bySeq}, 'details.erased', 'details', 0, '{}', '{"rewritten": {"${opened} ${path}": null}}', now(), now())`,
      (tx) =>
        tx("journalSeals")
          .where({ seq: opened })
          .update({ erased: { [path]: { digest, bySeq } } }),
    ];
    expect((await checkAfter(forged)).fault).toEqual({ seq: opened, kind: "altered" });
  });

  it("says how many entries before a known hash have been rewritten since", async () => {
    const known = await db("journalSeals").where({ seq: opened }).first("hash");
    expect(await admin.read(`/journal/check?hash=${known.hash}`)).toMatchObject({ fault: null, rewrittenSinceHash: 1 });
  });

  it("leaves nothing from which an erased text could be guessed", async () => {
    const seal = await db("journalSeals").where({ seq: received }).first();
    for (const salt of ["", ...Object.values(seal.salts)])
      expect(hash("sha256", canonicalize([salt, "Quill and Reed"]))).not.toBe(
        seal.erased["private.description"].digest,
      );
  });

  it("lacks the hash of an earlier report once it has been rewritten", async () => {
    const rewrite = [
      `update journal set actor_id = null where seq = ${head.seq}`,
      `delete from journal_seals where seq = ${head.seq}`,
      sealEntries,
    ];
    expect(await checkAfter(rewrite, head.hash)).toMatchObject({ fault: null, hashAtSeq: null });
  });

  it("takes in a large import soon after it", async () => {
    const rows = Array.from({ length: 450 }, (_, index) => `D${index},Department ${index},fire`);
    await admin.upload("/imports/departments", `code,name,service\n${rows.join("\n")}`).expect(200);
    await vi.waitFor(
      async () => expect(await admin.read("/journal/check")).toMatchObject({ unsealed: 0, fault: null }),
      { timeout: 20_000, interval: 300 },
    );
  });
});

it("exports an incident as one archive, whose entries can be checked as the manual says", async () => {
  const { id } = incident;
  const fixes = [1, 2].map((step) => ({ location: point(5 + step / 1000, 52), observedAt: clock.advance(10) }));
  await coordinator.post(`/teams/${team.id}/positions`, fixes);
  await coordinator
    .upload(`/incidents/${id}/documents?name=${encodeURIComponent("../site plan.txt")}`, "Valve 3")
    .expect(201);
  const merged = await openIncident(coordinator, { title: "Same fire" });
  await coordinator.do(`/incidents/${merged.id}/merge`, { intoId: id });

  const { body } = await admin
    .upload(`/incidents/${merged.id}/archive`, "<p>Report</p>")
    .responseType("blob")
    .expect(200);
  const files = unzipSync(body);
  const text = (path) => strFromU8(files[path]);
  expect(Object.keys(files)).toEqual([
    "archive.json",
    "incident.json",
    "journal.jsonl",
    "reports.html",
    "tracks/1-.._TS_1.gpx",
    "documents/1-.._site_plan.txt",
    "SHA256SUMS",
  ]);
  for (const [sum, path] of text("SHA256SUMS")
    .trim()
    .split("\n")
    .map((line) => line.split("  ")))
    expect(hash("sha256", files[path])).toBe(sum);
  expect(JSON.parse(text("archive.json")).journalHead).toEqual((await admin.read("/journal/head")).head);
  expect([text("documents/1-.._site_plan.txt"), text("tracks/1-.._TS_1.gpx").match(/<trkpt/g).length]).toEqual([
    "Valve 3",
    3,
  ]);

  const entries = text("journal.jsonl").trim().split("\n").map(JSON.parse);
  expect(entries.map(({ event }) => event)).toEqual(
    expect.arrayContaining(["call.received", "mentions.erased", "incident.merged"]),
  );
  const sha256 = (value) => hash("sha256", canonicalize(value));
  for (const { data, privateData, salts, erased, hash: own, actor: _, ...rest } of entries) {
    const digests = {};
    for (const [part, fields] of Object.entries({ data, private: privateData ?? {} }))
      for (const [field, value] of Object.entries(fields))
        digests[`${part}.${field}`] = sha256([salts?.[`${part}.${field}`] ?? "", value]);
    for (const [path, { digest }] of Object.entries(erased ?? {})) digests[path] = digest;
    expect(sha256({ ...rest, digests })).toBe(own);
  }
  expect((await admin.read("/access-records?kind=export")).items).toMatchObject([{ what: "getArchive" }]);
});
