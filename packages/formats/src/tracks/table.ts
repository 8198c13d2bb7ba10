import { message } from "@gripboard/contract";
import type { TextFile } from "../input/text-file.ts";
import type { Layout } from "../tables/layout.ts";
import { locationOfCells, locationOfPointCell } from "../tables/position.ts";
import type { Reading } from "../tables/reading.ts";
import { openRecords } from "../tables/records.ts";
import { type FieldsByRole, fieldsByRole, ROLES } from "./field-names.ts";
import { readFields } from "./field-values.ts";
import type { LogBuilder } from "./log-builder.ts";

const LAYOUT: Layout = {
  fields: ROLES,
  takesSpaces: true,
  noTable: ["file-not-a-log"],
  guess: (names) => Object.fromEntries(Object.entries(fieldsByRole(names)).map(([role, { index }]) => [role, index])),
  lack(has) {
    if (!has("time") && !has("date")) return message("column-fix-time");
    return !(has("lat") && has("lon")) && !has("point") && message("column-fix-position");
  },
};

/** A GPS log as CSV, a workbook or a JSON list. */
export async function readTableLog(file: TextFile, log: LogBuilder, reading: Reading): Promise<void> {
  const records = await openRecords(file, LAYOUT, reading);
  const fields: FieldsByRole = {};
  for (const role of ROLES) {
    const name = records.columnOf(role);
    // What stands in brackets is a zone or a unit, also in a column that the user had to point out.
    const named = (column: string) => fieldsByRole([column])[role];
    if (name)
      fields[role] = named(name) ??
        named(`${role} (${name.slice(-40).replace(/[([]/g, " ")})`) ?? { index: 0, name, rank: 0 };
  }
  const hasPair = fields.lon && fields.lat;
  await records.walk(({ cell, row }) => {
    const x = cell("lon") + cell("eastWest");
    const y = cell("lat") + cell("northSouth");
    log.add({
      ...readFields(fields, cell, log.findings),
      location: hasPair ? locationOfCells(x, y) : locationOfPointCell(cell("point")),
      writtenPosition: hasPair ? `${y} ${x}` : cell("point"),
      row,
    });
  });
}
