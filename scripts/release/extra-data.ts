import { type Client, type Id, instantAt, pointAt } from "@gripboard/contract";
import { DAY_MS, HOUR_MS } from "@gripboard/temporal";
import { gridPoint } from "./tiny-map.ts";

export const ACCOUNT = { username: "sample", password: "sample password" };

const location = pointAt(gridPoint(3, 3));

/** Uses the features that an exercise doesn't use by itself, so that the backup has rows in every table. */
export async function useRemainingFeatures(client: Client, baseUrl: string, majorId: Id, nowMs: number): Promise<void> {
  const { call, importFile, upload } = client;
  const major = { id: majorId };
  const administrator = { ...ACCOUNT, name: "Sample administrator", role: "admin" } as const;
  await call("createUser", { body: administrator }, { idempotencyKey: "sample" });
  await fetch(`${baseUrl}/api/sign-in`, { method: "POST", body: JSON.stringify(ACCOUNT) });
  await call("editLookupValue", {
    params: { list: "call-types", code: "nuisance" },
    body: { labelEn: "Racket", active: false },
  });
  await call("addLookupValue", {
    params: { list: "originators" },
    body: { code: "lock-keeper", labelEn: "Lock keeper", labelNl: "Sluiswachter" },
  });

  const survivor = await call("createIncident", { body: { location } });
  const merged = await call("createIncident", { body: { location, actions: [{ kind: "fire" }] } });
  await call("writeNote", { params: { id: merged.id }, body: { text: "Exercise: seen from the lock" } });
  await call("mergeIncident", { params: { id: merged.id }, body: { intoId: survivor.id } });
  await call("associateIncident", { params: major, body: { otherId: survivor.id } });

  await upload("uploadDocument", { params: major, query: { name: "sample.txt" } }, new Blob(["Oefening: één bijlage"]));
  const { briefings } = await call("getIncident", { params: major });
  await call("setBookmark", { params: major, body: { briefingId: briefings.at(-1)?.id ?? 0 } });
  // This count is backdated by an hour, so that `at` and `knownAt` give different pictures.
  await call("reportCounts", {
    params: major,
    body: { values: { injured: 1 }, observedAt: instantAt(nowMs - HOUR_MS) },
  });

  const team = { id: 1 };
  await call("enrolTracker", { params: team });
  await call("reportPositions", { params: team, body: [{ location: pointAt([0, 0]), observedAt: instantAt(nowMs) }] });
  await call("raiseSignal", { params: team, body: {} });
  await importFile({ params: { kind: "posts" } }, new Blob(["road,km,lat,lon\nN113,0.1,52.579,5.303\n"]));
  await importFile(
    { params: { kind: "calls" } },
    new Blob(["received,lat,lon,on scene\n2026-01-13 10:00,52.573,5.303,2026-01-13 10:07\n"]),
  );
}

/** Adds an incident that closed so long ago that retention erases its details, so the backup has erased entries too. */
export async function addExpiredIncident({ call }: Client, nowMs: number): Promise<Id> {
  const startedAt = instantAt(nowMs - 400 * DAY_MS);
  const received = await call("createCall", {
    body: { location, receivedAt: startedAt, description: "Exercise: a smell", caller: { name: "A fictional caller" } },
  });
  const { id } = await call("createIncident", { body: { location, startedAt, callIds: [received.id] } });
  const params = { id };
  await call("writeNote", { params, body: { text: "Exercise: a note", observedAt: startedAt } });
  await call("writeNote", { params, body: { kind: "decision", text: "Exercise: a decision", observedAt: startedAt } });
  await call("createLink", {
    params,
    body: { kind: "feed", name: "Camera", url: "https://camera.example", note: "Exercise", observedAt: startedAt },
  });
  await call("closeIncident", { params, body: { observedAt: instantAt(nowMs - 399 * DAY_MS) } });
  await call("editSettings", { body: { personalDays: 365 } });
  return id;
}
