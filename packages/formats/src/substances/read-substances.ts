import { FormatError } from "../format-error.ts";
import { cleanText } from "../input/clean-text.ts";
import { cause, Findings, type Warning } from "../input/findings.ts";
import { possibleHeaders } from "../input/table.ts";
import { openTextFile } from "../input/text-file.ts";
import { walkRows } from "../tracks/csv/rows.ts";

/** One UN number, with every name and hazard number that the table gives it. */
export type ListedSubstance = { unNumber: string; names: string[]; geviCodes: string[] };

export const MAX_SUBSTANCE_FILE_BYTES = 10 * 2 ** 20;

/** Beyond this, further names of one number add nothing to a search. */
const MAX_NAMES = 50;

const COLUMNS = {
  unNumber: /^(un|unnummer|unnumber|unno|unnr|numeroonu|stofidentificatienummer)$/,
  name: /^(benennung|name|propershippingname|benaming|naam|nom)/,
  gevi: /gefahr$|^(gevi|kemler|hazardidentification|hin$|gevaarsidentificatie)/,
};

const NO_NUMBER = cause("row", "without a UN number");
const NO_NAME = cause("row", "without a name");
const SAME_NUMBER = cause("further row", "of a UN number, whose name and hazard number were added to the first");

function findHeader(head: string) {
  for (const header of possibleHeaders(head)) {
    const plain = header.names.map((name) =>
      name
        .toLowerCase()
        .normalize("NFD")
        .replace(/[^a-z]/g, ""),
    );
    const [unNumber = -1, name = -1, gevi = -1] = Object.values(COLUMNS).map((pattern) =>
      plain.findIndex((each) => pattern.test(each)),
    );
    if (unNumber >= 0 && name >= 0) return { ...header, unNumber, name, gevi };
  }
  throw new FormatError('it isn\'t a table with a header such as "UN number;Name;GEVI"; export ADR Table A as CSV');
}

/** Reads ADR Table A, or any table with UN numbers and names. */
export async function readSubstances(
  file: Buffer,
): Promise<{ substances: ListedSubstance[]; skipped: number; warnings: Warning[] }> {
  const findings = new Findings();
  const text = await openTextFile(file, MAX_SUBSTANCE_FILE_BYTES, findings);
  const header = findHeader(text.head);
  const found = new Map<string, ListedSubstance>();
  await walkRows(text.read(), header, ({ cells, row }) => {
    const written = cells[header.unNumber] ?? "";
    // The ADR numbers its columns on a second header line. A spreadsheet drops leading zeros, and reads "(1)" as −1.
    if (cells.every((cell) => cell === "") || /^(\(1\)|-1)$/.test(written)) return;
    const unNumber = /^(?:un ?)?(\d{1,4})(?:[.,]0+)?$/i.exec(written)?.[1]?.padStart(4, "0");
    const name = cleanText(cells[header.name]);
    if (!unNumber || !name) return findings.skip(unNumber ? NO_NAME : NO_NUMBER, row, written);

    const substance = found.get(unNumber) ?? { unNumber, names: [], geviCodes: [] };
    if (found.has(unNumber)) findings.skip(SAME_NUMBER, row);
    found.set(unNumber, substance);
    if (substance.names.length < MAX_NAMES && !substance.names.includes(name)) substance.names.push(name);
    const gevi = /^(X?\d{2,3}|1\.\d[A-Z])(?:[.,]0+)?$/i.exec(cells[header.gevi] ?? "")?.[1]?.toUpperCase();
    if (gevi && substance.geviCodes.length < 10 && !substance.geviCodes.includes(gevi)) substance.geviCodes.push(gevi);
  });
  if (found.size === 0)
    throw new FormatError(
      findings.skipped ? `it holds no substance, only ${findings.summary}` : "it holds no substances",
    );
  text.checkSpelling([...found.values()].map(({ names }) => names[0]));
  return { substances: [...found.values()], skipped: findings.skipped, warnings: findings.warnings };
}
