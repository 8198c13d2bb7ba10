import { message } from "@gripboard/contract";
import type { TextFile } from "../input/text-file.ts";
import type { Layout } from "../tables/layout.ts";
import { locationOfCells, locationOfPointCell } from "../tables/position.ts";
import type { ReadContext } from "../tables/read-context.ts";
import { openRecords } from "../tables/records.ts";
import { type FieldsByRole, fieldsByRole, ROLES } from "./field-names.ts";
import { readFields } from "./field-values.ts";
import type { LogBuilder } from "./log-builder.ts";

const LAYOUT: Layout = {
  fields: ROLES,
  allowsSpaceDelimiter: true,
  notATable: ["file-not-a-log"],
  guessMapping: (names) =>
    Object.fromEntries(Object.entries(fieldsByRole(names)).map(([role, { index }]) => [role, index])),
  missingColumn(has) {
    if (!has("time") && !has("date")) return message("column-fix-time");
    return !(has("lat") && has("lon")) && !has("point") && message("column-fix-position");
  },
};

/** Reads a GPS log from CSV, a workbook or a JSON list. */
export async function readTableLog(file: TextFile, log: LogBuilder, context: ReadContext): Promise<void> {
  const records = await openRecords(file, LAYOUT, context);
  const fields: FieldsByRole = {};
  for (const role of ROLES) {
    const name = records.columnOf(role);
    // A column that the user chose can have an unknown name that still states a zone or a unit, so that is looked for
    // too.
    const fieldNamed = (column: string) => fieldsByRole([column])[role];
    if (name)
      fields[role] = fieldNamed(name) ??
        fieldNamed(`${role} (${name.slice(-40).replace(/[([]/g, " ")})`) ?? { index: 0, name, rank: 0 };
  }
  const hasPair = fields.lon && fields.lat;
  await records.walk(({ cell, row, coordinates }) => {
    const x = cell("lon") + cell("eastWest");
    const y = cell("lat") + cell("northSouth");
    log.add({
      ...readFields(fields, cell, log.diagnostics),
      location: hasPair ? locationOfCells(x, y, coordinates) : locationOfPointCell(cell("point"), coordinates),
      rawPosition: hasPair ? `${y} ${x}` : cell("point"),
      row,
    });
  });
}
