import type { TextFile } from "../../input/text-file.ts";
import { CAUSES } from "../causes.ts";
import type { Role } from "../field-names.ts";
import { readFields } from "../field-values.ts";
import type { LogBuilder } from "../log-builder.ts";
import { unguardFormula } from "./formula-guard.ts";
import { findHeader, type Header } from "./header.ts";
import { locationOfCells, locationOfPointCell } from "./position.ts";
import { walkRows } from "./rows.ts";

export async function readCsvLog(file: TextFile, log: LogBuilder): Promise<void> {
  const header = findHeader(file.head);
  const { names } = header;

  await walkRows(file.read(), header, ({ cells, row, isUnended }) => {
    const filled = cells.findLastIndex((cell) => cell !== "") + 1;
    // Files that were joined end to end repeat their header.
    if (filled === 0 || names.every((name, index) => cells[index]?.trim() === name)) return;
    // Unquoted decimal commas shift every cell after them, and what lands under "lon" still looks like one.
    if (filled > names.length) log.findings.skip(CAUSES.surplusCells, row);
    else if (isUnended && cells.length < names.length) log.findings.skip(CAUSES.cutOff, row);
    else addRow(cells, row, header, log);
  });
}

function addRow(cells: string[], row: number, { fields }: Header, log: LogBuilder): void {
  const textFor = (role: Role) => {
    const field = fields[role];
    return field ? unguardFormula(cells[field.index] ?? "") : "";
  };
  const [x, y] = [textFor("lon") + textFor("eastWest"), textFor("lat") + textFor("northSouth")];
  const hasPair = fields.lon && fields.lat;
  log.add({
    ...readFields(fields, textFor, log.findings),
    location: hasPair ? locationOfCells(x, y) : locationOfPointCell(textFor("point")),
    writtenPosition: hasPair ? `${y} ${x}` : textFor("point"),
    row,
  });
}
