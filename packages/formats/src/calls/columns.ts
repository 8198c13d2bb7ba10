import { FormatError } from "../format-error.ts";
import { possibleHeaders, type TableHeader } from "../input/table.ts";
import { type FieldsByRole, fieldsByRole } from "../tracks/field-names.ts";

/** In English and Dutch, without case or punctuation. Of two in a file, the earlier here wins. */
const NAMES = {
  received:
    "receivedat received calltime timeofcall callreceived meldtijd meldingstijd tijdmelding aanname datetime datumtijd timestamp time tijdstip tijd",
  date: "date datum calldate",
  dispatched: "dispatchedat dispatched dispatchtime assignedat assigned alarmering gealarmeerd alarmtijd",
  enRoute: "enrouteat enroute turnout mobile uitgerukt uitruk uitruktijd vertrek",
  onScene: "onsceneat onscene arrivedat arrived arrival arrivaltime terplaatse aankomst",
  service: "service dienst discipline agency",
  type: "type calltype title classificatie meldingsclassificatie soort nature problem",
  priority: "priority prioriteit prio urgentie",
  district: "district wijk twp township gemeente municipality plaats city",
  number: "id callid number nummer incidentnumber incidentnummer meldingnummer",
};

export type Column = keyof typeof NAMES;

export type Header = TableHeader & { columns: Map<string, number>; place: FieldsByRole };

function columnsOf(names: string[]): Header["columns"] {
  const plain = names.map((name) =>
    name
      .toLowerCase()
      .normalize("NFD")
      .replace(/[^a-z\d]/g, ""),
  );
  return new Map(
    Object.entries(NAMES).flatMap(([column, known]) => {
      const index = known
        .split(" ")
        .map((name) => plain.indexOf(name))
        .find((found) => found >= 0);
      return index === undefined ? [] : [[column, index] as const];
    }),
  );
}

/** The header is the first line that names the time of the call and something more, which also settles the delimiter. */
export function findHeader(head: string): Header {
  for (const header of possibleHeaders(head)) {
    const [columns, place] = [columnsOf(header.names), fieldsByRole(header.names)];
    const hasTime = columns.has("received") || columns.has("date");
    if (hasTime && (columns.size > 1 || place.lat || place.point)) return { ...header, columns, place };
  }
  throw new FormatError(
    'it isn\'t a table with a header such as "time,type,lat,lon"; export the calls as CSV with one',
  );
}
