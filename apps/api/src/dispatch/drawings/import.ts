import {
  geometry,
  type Id,
  type ImportResult,
  isOutline,
  message,
  type Shape,
  type ValueOf,
} from "@gripboard/contract";
import { MAX_SHAPE_FILE_BYTES, readShapes, type ShapeFile } from "@gripboard/formats";
import { checkShape } from "../../geo/outlines/repair.ts";
import type { Context } from "../../platform/http/context.ts";
import { readUpload } from "../../platform/http/upload.ts";
import { selectValues } from "../../platform/lookups/queries.ts";
import { Refusal } from "../../platform/refusal.ts";
import type { TaskServices } from "../../platform/threads/tasks.ts";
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

const drawShapes = databaseTask(
  "shapes",
  "questions",
  async ({ bytes, incidentId, userId }: ShapeImport, { db, write }): Promise<ImportResult> => {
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

    let imported = 0;
    await write(
      { userId },
      async (tx) => {
        const drawnKeys = new Set((await drawingsInForce(tx.db, tx.now).where({ incidentId })).map(keyOf));
        for (const drawing of usable) {
          if (drawnKeys.has(keyOf(drawing))) continue;
          drawnKeys.add(keyOf(drawing));
          await addDrawing(tx, { ...drawing, incidentId });
          imported += 1;
        }
        return imported;
      },
      { isLong: true },
    );
    if (imported < usable.length) warnings.push(message("shapes-already-drawn", { total: usable.length - imported }));
    return { imported, skipped: file.skipped + file.shapes.length - imported, warnings };
  },
);
