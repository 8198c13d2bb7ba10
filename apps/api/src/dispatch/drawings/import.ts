import {
  geometry,
  type Id,
  type ImportResult,
  instantAt,
  isOutline,
  message,
  type Shape,
  type ValueOf,
} from "@gripboard/contract";
import { MAX_SHAPE_FILE_BYTES, readShapes, type ShapeFile } from "@gripboard/formats";
import { checkShape } from "../../geo/outlines/repair.ts";
import type { Context } from "../../platform/http/context.ts";
import { readUpload } from "../../platform/http/upload.ts";
import { retryingIfOvertaken, Staging } from "../../platform/imports/staging.ts";
import { journalHead } from "../../platform/journal/entries.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { selectValues } from "../../platform/lookups/queries.ts";
import { Refusal } from "../../platform/refusal.ts";
import type { Surroundings, TaskServices } from "../../platform/threads/tasks.ts";
import { databaseTask } from "../../platform/threads/tasks.ts";
import { getOpenIncident } from "../incidents/queries.ts";
import { addDrawing } from "./commands.ts";
import { drawingsInForce } from "./queries.ts";

type ParsedShape = ShapeFile["shapes"][number];
type NewDrawing = { type: string; geometry: Shape; label: string | null };

const MAX_LABEL_CHARACTERS = 100;

/** A file can name a type by its code or by its label in any language. Otherwise the shape decides. */
function typeOf({ type, geometry: shape, label }: ParsedShape, types: ValueOf<"drawing-types">[]): string {
  const isNamed = (names: string[]) => names.some((name) => name.toLowerCase() === type?.toLowerCase());
  const named = types.find(({ code, labels, active }) => active && isNamed([code, ...Object.values(labels)]));
  if (named && (named.form !== "label" || label)) return named.code;
  if (isOutline(shape)) return "area";
  return shape.type.endsWith("Point") ? "marker" : "line";
}

const keyOf = ({ type, geometry: shape, label }: NewDrawing) =>
  JSON.stringify([type, label, shape.type, shape.coordinates]);

export async function importDrawings(
  services: TaskServices,
  { request, who, signal }: Context,
  id: Id,
): Promise<ImportResult> {
  const incidentId = (await getOpenIncident(services.db, id)).id;
  const bytes = await readUpload(request, MAX_SHAPE_FILE_BYTES);
  return drawShapes(services, { bytes, incidentId, userId: who.userId }, { signal });
}

type ShapeImport = { bytes: Uint8Array; incidentId: Id; userId: Id };

/** Prepares the drawings that the incident lacks out of sight, adds them in one short step, and gives their number. */
async function addMissing(
  { db, clock, write, onProgress }: Surroundings,
  { incidentId: givenId, userId }: Omit<ShapeImport, "bytes">,
  drawings: NewDrawing[],
): Promise<number> {
  const now = instantAt(clock());
  const { seq } = await journalHead(db);
  const incidentId = (await getOpenIncident(db, givenId)).id;
  const missing = new Map(drawings.map((drawing) => [keyOf(drawing), drawing]));
  for (const drawn of await drawingsInForce(db, now).where({ incidentId })) missing.delete(keyOf(drawn));
  const staging = new Staging(db, { copied: ["drawings"], incidentId, dependsOn: ["drawing"] });
  try {
    await staging.open();
    await staging.runEach([...missing.values()], { now, userId, onProgress }, (tx, drawing) =>
      addDrawing(tx, { ...drawing, incidentId }),
    );
    const apply = await staging.toCommand(seq);
    const addAll = async (tx: Tx) => {
      const wasMerged = (await getOpenIncident(tx.db, incidentId)).id !== incidentId;
      if (wasMerged) throw new Refusal("changed-meanwhile", { name: "Gripboard" });
      await apply(tx);
      return missing.size;
    };
    return await write({ userId }, addAll, { isLong: true });
  } finally {
    await staging.close();
  }
}

const drawShapes = databaseTask(
  "shapes",
  "questions",
  async ({ bytes, incidentId, userId }: ShapeImport, surroundings): Promise<ImportResult> => {
    const { db } = surroundings;
    const file = await readShapes(Buffer.from(bytes));
    const types = await selectValues(db, "drawing-types");
    const warnings: ImportResult["warnings"] = [...file.warnings];

    const usable: NewDrawing[] = [];
    for (const [index, parsed] of file.shapes.entries()) {
      const label = parsed.label && [...parsed.label].slice(0, MAX_LABEL_CHARACTERS).join("");
      const shape = label ? message("quoted", { name: label }) : message("shape-numbered", { number: index + 1 });
      try {
        const checked = await checkShape(db, geometry.parse(parsed.geometry));
        if (checked.repaired) warnings.push(message("shape-repaired", { shape }));
        usable.push({ type: typeOf(parsed, types), geometry: checked.geometry, label });
      } catch (error) {
        const [fieldError] = (error instanceof Refusal && error.problem.errors) || [];
        if (!fieldError) throw error;
        const { path: _, ...reason } = fieldError;
        warnings.push(message("shape-skipped", { shape, reason }));
      }
    }

    const imported = await retryingIfOvertaken(() => addMissing(surroundings, { incidentId, userId }, usable));
    if (imported < usable.length) warnings.push(message("shapes-already-drawn", { total: usable.length - imported }));
    return { imported, skipped: file.skipped + file.shapes.length - imported, warnings };
  },
);
