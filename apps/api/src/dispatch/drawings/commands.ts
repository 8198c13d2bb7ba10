import type { LonLat } from "@gripboard/contract";
import {
  BLOCKED_ROAD,
  type BodyOf,
  type Drawing,
  type Id,
  type Instant,
  MAX_CLOSURE_KM,
  may,
  verticesOf,
  whereIs,
} from "@gripboard/contract";
import { distanceM, lineLengthM } from "@gripboard/temporal";
import { getTeam } from "../../organisation/teams/queries.ts";
import type { Principal } from "../../platform/access/credentials.ts";
import { latest } from "../../platform/clock.ts";
import { lastChangeAt, partsOf } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { chooseValue, getValue } from "../../platform/lookups/queries.ts";
import { badField, Refusal } from "../../platform/refusal.ts";
import { getSurvivor } from "../incidents/queries.ts";
import { incidentAndTimeOf } from "../incidents/reporting.ts";
import { drawingsInForce } from "./queries.ts";

/* The routes validate each shape with `checkShape` before they call these commands. */

function checkClosure({ type, geometry }: Pick<Drawing, "type" | "geometry">): void {
  if (type !== BLOCKED_ROAD || geometry.type.endsWith("Point")) return;
  const metres = lineLengthM(verticesOf(geometry));
  if (metres > MAX_CLOSURE_KM * 1000) throw badField("geometry", "closure-too-long", { km: MAX_CLOSURE_KM });
}

function checkLabel(form: string, label: string | null): void {
  if (form === "label" && !label) throw badField("label", "label-needs-text");
}

/** A crew or a partner sees the roads around the scene and around itself. A closure changes every team's route. */
const CREW_CLOSURE_KM = 5;

export async function refuseFarClosure(tx: Tx, who: Principal, { type, geometry, incidentId, removedAt }: Drawing) {
  if (may(who, "dispatch") || type !== BLOCKED_ROAD || removedAt) return;
  const scene = incidentId && (await tx.get("incident", incidentId)).location;
  const here = who.teamId && whereIs(await getTeam(tx.db, who.teamId, Date.parse(tx.now)));
  const isNear = (vertex: LonLat) =>
    [scene, here].some((place) => place && distanceM(place.coordinates, vertex) <= CREW_CLOSURE_KM * 1000);
  if (!verticesOf(geometry).every(isNear)) throw new Refusal("closure-too-far", { km: CREW_CLOSURE_KM });
}

/** Finds the same closure, because of a second copy one would stay in force when the other is lifted. */
async function findClosure(
  tx: Tx,
  incidentId: Id,
  { geometry, label, endsAt, level, headingDeg }: BodyOf<"createDrawing">,
  at: Instant,
) {
  const vertices = verticesOf(geometry);
  const closures = await drawingsInForce(tx.db, tx.now).where({
    incidentId,
    type: BLOCKED_ROAD,
    label,
    endsAt: endsAt ?? null,
    level: level ?? null,
    headingDeg: headingDeg ?? null,
  });
  return closures.find((closure) => {
    const others = verticesOf(closure.geometry);
    const isSame = (vertex: LonLat, index: number) => distanceM(vertex, others[index] ?? vertex) < 1;
    return closure.startedAt <= at && others.length === vertices.length && vertices.every(isSame);
  });
}

export async function addDrawing(tx: Tx, request: BodyOf<"createDrawing">): Promise<Drawing> {
  const { type, geometry, label = null, endsAt = null, level = null, headingDeg = null } = request;
  checkLabel((await chooseValue(tx.db, "drawing-types", type, "type")).form, label);
  checkClosure(request);
  const startedAt = tx.happenedAt(request.observedAt, "observedAt");
  if (endsAt && endsAt <= startedAt) throw badField("endsAt", "not-after-start");
  const incident = request.incidentId
    ? (await incidentAndTimeOf(tx, request.incidentId, request.observedAt)).incident
    : null;
  const twin = incident && type === BLOCKED_ROAD && label && (await findClosure(tx, incident.id, request, startedAt));
  if (twin) return twin;
  const fields = {
    type,
    geometry,
    label,
    incidentId: incident?.id ?? null,
    startedAt,
    endsAt,
    removedAt: null,
    level,
    headingDeg,
  };
  const drawing = await tx.create("drawing", "drawing.added", { ...fields, ...(await tx.author()) }, startedAt);
  if (incident?.closedAt) await clearDrawings(tx, incident.id, incident.closedAt);
  return drawing;
}

/** Returns the time of a change. A blocked road can outlast its incident, so it can be changed after the closing. */
async function changedAt(tx: Tx, drawing: Drawing, observedAt?: Instant): Promise<Instant> {
  if (drawing.incidentId && drawing.type !== BLOCKED_ROAD) await incidentAndTimeOf(tx, drawing.incidentId, observedAt);
  return tx.happenedAfter(
    observedAt,
    notBefore(await lastChangeAt(tx.db, "drawing", drawing.id, "removedAt"), "before-drawing-change"),
  );
}

export async function editDrawing(tx: Tx, id: Id, { observedAt, ...edits }: BodyOf<"editDrawing">): Promise<void> {
  const drawing = await tx.get("drawing", id);
  const at = await changedAt(tx, drawing, observedAt);
  if (drawing.removedAt) throw new Refusal("drawing-removed");
  const type = await (edits.type && edits.type !== drawing.type
    ? chooseValue(tx.db, "drawing-types", edits.type, "type")
    : getValue(tx.db, "drawing-types", drawing.type));
  checkLabel(type.form, edits.label === undefined ? drawing.label : edits.label);
  checkClosure({ type: type.code, geometry: edits.geometry ?? drawing.geometry });
  await tx.edit("drawing", "drawing.edited", drawing, edits, at);
}

export async function removeDrawing(tx: Tx, id: Id, observedAt?: Instant): Promise<void> {
  const drawing = await tx.get("drawing", id);
  if (!drawing.removedAt) await remove(tx, drawing, await changedAt(tx, drawing, observedAt));
}

export async function restoreDrawing(tx: Tx, id: Id, observedAt?: Instant): Promise<void> {
  const drawing = await tx.get("drawing", id);
  if (!drawing.removedAt) return;
  const at = await changedAt(tx, drawing, observedAt);
  const incident = drawing.incidentId ? await getSurvivor(tx.db, drawing.incidentId) : undefined;
  await restore(tx, drawing, at);
  if (incident?.closedAt) await clearDrawings(tx, incident.id, incident.closedAt);
}

const remove = (tx: Tx, { id }: Drawing, removedAt: Instant) =>
  tx.change("drawing", "drawing.removed", id, { removedAt }, removedAt);

/** The entry holds the whole drawing, since clients discard removed ones. An end time that has passed is cleared. */
function restore(tx: Tx, { id, ...drawing }: Drawing, at: Instant) {
  const endsAt = drawing.endsAt && drawing.endsAt > at ? drawing.endsAt : null;
  return tx.change("drawing", "drawing.restored", id, { ...drawing, endsAt, removedAt: null }, at);
}

/** An incident's drawings are removed when it closes, except for its blocked roads. */
export async function clearDrawings(tx: Tx, incidentId: Id, closedAt: Instant): Promise<void> {
  const drawings = await partsOf(tx.db, "drawing", incidentId).whereNull("removedAt").whereNot("type", BLOCKED_ROAD);
  for (const drawing of drawings) {
    await remove(tx, drawing, latest(closedAt, await lastChangeAt(tx.db, "drawing", drawing.id, "removedAt")));
  }
}

export async function restoreClearedDrawings(tx: Tx, incidentId: Id, closedAt: Instant, at: Instant): Promise<void> {
  const drawings = await partsOf(tx.db, "drawing", incidentId)
    .where("removedAt", ">=", closedAt)
    .whereNot("type", BLOCKED_ROAD);
  for (const drawing of drawings) await restore(tx, drawing, latest(at, drawing.removedAt));
}
