import { strToU8, zipSync } from "fflate";

const MAIN = 'xmlns="http://schemas.openxmlformats.org/spreadsheetml/2006/main"';
const RELATION = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

/** A `Date` is written as Excel does: the days since 30 December 1899, in a cell with a date format. */
function cellXml(value, address) {
  if (value === null) return "";
  if (value instanceof Date) return `<c r="${address}" s="1"><v>${value.getTime() / 86_400_000 + 25_569}</v></c>`;
  if (typeof value === "number") return `<c r="${address}"><v>${value}</v></c>`;
  return `<c r="${address}" t="inlineStr"><is><t>${value}</t></is></c>`;
}

const rowXml = (cells, index) =>
  `<row r="${index + 1}">${cells.map((value, column) => cellXml(value, String.fromCharCode(65 + column) + (index + 1))).join("")}</row>`;

/** An .xlsx file from rows by the name of their sheet. In place of rows, a sheet may be given as their XML. */
export function workbook(sheets) {
  const each = (write) => Object.entries(sheets).map(([name, rows], index) => write(index + 1, name, rows));
  const parts = [
    [
      "xl/workbook.xml",
      `<workbook ${MAIN} xmlns:r="${RELATION}"><sheets>${each((id, name) => `<sheet name="${name}" sheetId="${id}" r:id="r${id}"/>`).join("")}</sheets></workbook>`,
    ],
    [
      "xl/_rels/workbook.xml.rels",
      `<Relationships>${each((id) => `<Relationship Id="r${id}" Type="${RELATION}/worksheet" Target="worksheets/sheet${id}.xml"/>`).join("")}</Relationships>`,
    ],
    ["xl/styles.xml", `<styleSheet ${MAIN}><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`],
    ...each((id, _, rows) => [
      `xl/worksheets/sheet${id}.xml`,
      `<worksheet ${MAIN}><sheetData>${Array.isArray(rows) ? rows.map(rowXml).join("") : rows}</sheetData></worksheet>`,
    ]),
  ];
  return zipSync(Object.fromEntries(parts.map(([name, xml]) => [name, strToU8(xml)])));
}
