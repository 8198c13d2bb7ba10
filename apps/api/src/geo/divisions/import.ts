import type { Division, Id, Outline } from "@gripboard/contract";
import type { RegisterEntry } from "@gripboard/formats";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import type { Imported, ImportJob } from "../../platform/imports/job.ts";
import { Directory, outcomeOf, validateRow } from "../../platform/imports/registers.ts";
import { entriesOf } from "../outlines/register-entries.ts";
import { addDivision, editDivision } from "./commands.ts";
import { getDivision, lineageOf, selectDivisions } from "./queries.ts";

/** A parent is as large as its child, give or take what two sources make of one border. */
const LEAST_SHARE = 0.9;

/** The deepest division that a boundary lies in, among those that may be its parent. */
async function enclosing(db: Db, outline: Outline, mayBe: (id: Id) => boolean, ownId?: Id): Promise<Id | undefined> {
  const around = await rowsOf<{ id: Id }>(
    db,
    `select id from divisions, st_geomfromgeojson(:json::text) as child
     where st_intersects(geometry, st_pointonsurface(child)) and st_area(geometry) >= ${LEAST_SHARE} * st_area(child)
     order by st_area(geometry)`,
    { json: JSON.stringify(outline) },
  );
  let deepest: Id[] = [];
  let found: Id | undefined;
  for (const { id } of around.filter((each) => mayBe(each.id))) {
    const lineage = await lineageOf(db, id);
    if (lineage.length > deepest.length && !lineage.includes(ownId ?? 0)) [deepest, found] = [lineage, id];
  }
  return found;
}

/** A row may name a parent that comes later in the file. */
function parentsFirst(entries: RegisterEntry[]): RegisterEntry[] {
  const keyed = (field: "name" | "code") =>
    entries.map((entry) => [entry.values[field]?.toLowerCase(), entry] as const).reverse();
  const byKey = new Map([...keyed("name"), ...keyed("code")]);
  const ordered = new Set<RegisterEntry>();
  for (const entry of entries) {
    const line = new Set<RegisterEntry>();
    for (let at: RegisterEntry | undefined = entry; at && !ordered.has(at) && !line.has(at); ) {
      line.add(at);
      at = at.values.parent ? byKey.get(at.values.parent.toLowerCase()) : undefined;
    }
    for (const each of [...line].reverse()) ordered.add(each);
  }
  return [...ordered];
}

/** A division is known by its code, or else by its name and parent. */
export async function importDivisions(job: ImportJob): Promise<Imported> {
  const entries = await entriesOf(
    job,
    "divisions",
    ({ values }) => values.code ?? `${values.name} ${values.parent ?? ""}`,
  );
  const stored = new Directory<Division>(await selectDivisions(job.services.db));
  const listedIds = new Set(
    entries.flatMap(({ values: { code, name } }) =>
      (code ? [stored.coded(code, name)] : stored.named(name)).map((each) => each?.id),
    ),
  );

  await job.storeEach(parentsFirst(entries), async (tx, { row, values: { code, name, parent }, outline }) => {
    const namedId = stored.idOf(parent, "parent", ({ name: its }) => its !== name);
    const before =
      stored.coded(code, name) ??
      stored
        .named(name)
        .find(
          (each) => !(code && each.code) && each.id !== namedId && (!namedId || (each.parentId ?? namedId) === namedId),
        );
    const mayNest = job.options.nest && outline && !parent && !before?.parentId;
    const parentId = mayNest
      ? await enclosing(tx.db, outline, (id) => !listedIds.has(id) && id !== before?.id, before?.id)
      : namedId;
    if (mayNest && parentId) job.diagnostics.warnOnce(row, "divisions-parent-assumed");

    const fields = {
      ...validateRow("createDivision", { code: stored.coded(code, name)?.code ?? code, name, parentId }).body,
      ...(outline && { geometry: outline }),
    };
    const { id } = before ?? (await addDivision(tx, fields));
    const outcome = before ? outcomeOf(await editDivision(tx, await getDivision(tx.db, id), fields)) : "new";
    stored.add({ code: null, parentId: null, hasBoundary: false, ...before, ...fields, id });
    listedIds.add(id);
    job.addRow({ row, label: fields.name, outcome, geometry: outline });
  });
  return job.summary("division");
}
