import {
  type BodyOf,
  type Id,
  type Instant,
  instantAt,
  latestWith,
  type Outline,
  type Plume,
  type Template,
} from "@gripboard/contract";
import { downwindSectors, modelPlume } from "@gripboard/hazmat";
import { stepAt, withoutSuperseded } from "@gripboard/temporal";
import { incidentAndTimeOf, sampleOf } from "../../dispatch/incidents/reporting.ts";
import { partsOf } from "../../platform/journal/queries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { notBefore } from "../../platform/journal/tx.ts";
import { badField, Refusal } from "../../platform/refusal.ts";
import { getSettings } from "../../platform/settings/queries.ts";
import { chooseSubstance } from "../substances/queries.ts";

export async function setTemplate(tx: Tx, id: Id, request: BodyOf<"setTemplate">): Promise<Template> {
  const { incident, at } = await incidentAndTimeOf(tx, id, request.observedAt);
  const last = stepAt(withoutSuperseded(await partsOf(tx.db, "template", incident.id)), Date.parse(at));
  const settings = await getSettings(tx.db);
  const { sectorCount = settings.sectorCount, ringsM = settings.sectorRingsM.toSorted((a, b) => a - b) } = last ?? {};
  if (request.marked?.some((sector) => sector > sectorCount))
    throw badField("marked", "no-such-sector", { sectors: sectorCount });

  const weather = await partsOf(tx.db, "weather", incident.id).where("observedAt", "<=", at);
  const reading = (name: "windFromDeg" | "windMPerS") => latestWith(weather, name)?.[name] ?? null;
  const marked = [
    ...new Set(request.marked ?? downwindSectors(sectorCount, reading("windFromDeg"), reading("windMPerS"))),
  ].sort((a, b) => a - b);
  const location = request.location ?? last?.location ?? incident.location;
  return tx.create(
    "template",
    "template.set",
    { ...(await sampleOf(tx, incident, at)), location, sectorCount, ringsM, marked },
    at,
  );
}

/** Returns the version of a plume that was in force at an instant. */
async function versionAt(tx: Tx, incidentId: Id, label: string, at: Instant): Promise<Plume | undefined> {
  const version = stepAt(withoutSuperseded(await partsOf(tx.db, "plume", incidentId).where({ label })), Date.parse(at));
  return version?.basis === "ended" ? undefined : version;
}

async function refuseUsedLabel(tx: Tx, incidentId: Id, label: string, at: Instant): Promise<void> {
  const spellings: string[] = await tx
    .db("plumes")
    .where({ incidentId })
    .whereRaw("lower(label) = lower(?)", label)
    .distinct()
    .pluck("label");
  for (const value of spellings)
    if (await versionAt(tx, incidentId, value, at)) throw new Refusal("already-exists", { value });
}

export async function calculatePlume(tx: Tx, id: Id, request: BodyOf<"modelPlume">): Promise<Plume> {
  const {
    observedAt,
    unNumber,
    label: requestedLabel,
    releasedAt: requestedReleasedAt,
    predictionSeconds,
    fitted,
    isNew,
    keepDrawnContours = fitted,
    ...release
  } = request;
  const { incident, at } = await incidentAndTimeOf(tx, id, observedAt);
  const substance = await chooseSubstance(tx.db, unNumber);
  const label = requestedLabel ?? substance.labelEn;
  const previous = await versionAt(tx, incident.id, label, at);
  if (isNew) await refuseUsedLabel(tx, incident.id, label, at);
  const releasedAt = requestedReleasedAt
    ? tx.happenedAt(requestedReleasedAt, "releasedAt")
    : (previous?.releasedAt ?? incident.startedAt);
  const predictedMs = Date.parse(at) + predictionSeconds * 1000;
  const modelled = modelPlume(release, substance, (predictedMs - Date.parse(releasedAt)) / 1000);
  const version = { label, substance, release, releasedAt, predictedFor: instantAt(predictedMs), ...modelled };
  const drawn = (keepDrawnContours && previous?.contours.filter(({ reachM }) => reachM === null)) || [];
  const contours = [...modelled.contours.filter(({ level }) => !drawn.some((each) => each.level === level)), ...drawn];
  version.contours = contours.sort((a, b) => a.level - b.level);
  return tx.create(
    "plume",
    "plume.made",
    { ...(await sampleOf(tx, incident, at)), ...version, basis: fitted ? "fit" : "model" },
    at,
  );
}

export async function drawPlume(
  tx: Tx,
  id: Id,
  { label, level, observedAt }: BodyOf<"drawPlume">,
  geometry: Outline,
): Promise<Plume> {
  const { incident, at } = await incidentAndTimeOf(tx, id, observedAt);
  const previous = await versionAt(tx, incident.id, label, at);
  const { substance = null, release = null, releasedAt = incident.startedAt, contours = [] } = previous ?? {};
  const drawn = { level, ppm: substance?.thresholdsPpm[level - 1] ?? null, reachM: null, geometry };
  const allContours = [...contours.filter((contour) => contour.level !== level), drawn].sort(
    (a, b) => a.level - b.level,
  );
  // The wind-shift outline and the prediction derive from the widest contour, so redrawing that one drops them. The
  // caveats stay as long as any modelled contour does.
  const { shiftOutline = null, prediction = null, predictedFor = at } = (allContours[0] !== drawn && previous) || {};
  const caveats = previous && allContours.some(({ reachM }) => reachM !== null) ? previous.caveats : [];
  const version = {
    label,
    substance,
    release,
    releasedAt,
    shiftOutline,
    prediction,
    predictedFor,
    caveats,
    contours: allContours,
  };
  return tx.create("plume", "plume.made", { ...(await sampleOf(tx, incident, at)), ...version, basis: "hand" }, at);
}

export async function endPlume(tx: Tx, id: Id, observedAt?: Instant): Promise<Plume> {
  const { id: _, ...plume } = await tx.get("plume", id);
  const { incident } = await incidentAndTimeOf(tx, plume.incidentId, observedAt);
  const at = tx.happenedAfter(observedAt, notBefore(plume.observedAt, "before-start"));
  return tx.create(
    "plume",
    "plume.made",
    {
      ...plume,
      ...(await sampleOf(tx, incident, at)),
      shiftOutline: null,
      prediction: null,
      caveats: [],
      contours: [],
      basis: "ended",
    },
    at,
  );
}
