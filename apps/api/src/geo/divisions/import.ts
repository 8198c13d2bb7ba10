import type { Division, Id, Outline } from "@gripboard/contract";
import type { RegisterEntry } from "@gripboard/formats";
import { type Db, rowsOf } from "../../platform/database/sql.ts";
import type { Imported, ImportJob } from "../../platform/imports/job.ts";
import { Directory, outcomeOf, validateRow } from "../../platform/imports/registers.ts";
import type { StagedTables } from "../../platform/imports/staging.ts";
import { readRegisterEntries } from "../outlines/register-entries.ts";
import { addDivision, editDivision } from "./commands.ts";
import { getDivision, selectDivisions, selfAndAncestorIds } from "./queries.ts";

const STAGED: StagedTables = { copied: ["divisions"], dependsOn: ["division"] };

/**
 * A parent must have at least this share of its child's area. It is below 1 because sources draw the same border
 * differently.
 */
const MIN_PARENT_AREA_RATIO = 0.9;

/** Finds the deepest division that contains an outline and is allowed to be its parent. */
async function findEnclosingDivision(
  db: Db,
  outline: Outline,
  canBeParent: (id: Id) => boolean,
  ownId?: Id,
): Promise<Id | undefined> {
  const candidates = await rowsOf<{ id: Id }>(
    db,
    `select id from divisions, st_geomfromgeojson(:json::text) as child
     where st_intersects(geometry, st_pointonsurface(child)) and st_area(geometry) >= ${MIN_PARENT_AREA_RATIO} * st_area(child)
     order by st_area(geometry)`,
    { json: JSON.stringify(outline) },
  );
  let longestLineage: Id[] = [];
  let deepestId: Id | undefined;
  for (const { id } of candidates.filter((each) => canBeParent(each.id))) {
    const lineage = await selfAndAncestorIds(db, id);
    if (lineage.length > longestLineage.length && !lineage.includes(ownId ?? 0)) {
      longestLineage = lineage;
      deepestId = id;
    }
  }
  return deepestId;
}

/** A row may name a parent that comes later in the file. */
function parentsFirst(entries: RegisterEntry[]): RegisterEntry[] {
  const entriesBy = (field: "name" | "code") =>
    entries.map((entry) => [entry.values[field]?.toLowerCase(), entry] as const).reverse();
  const byKey = new Map([...entriesBy("name"), ...entriesBy("code")]);
  const ordered = new Set<RegisterEntry>();
  for (const entry of entries) {
    const chain = new Set<RegisterEntry>();
    for (let current: RegisterEntry | undefined = entry; current && !ordered.has(current) && !chain.has(current); ) {
      chain.add(current);
      current = current.values.parent ? byKey.get(current.values.parent.toLowerCase()) : undefined;
    }
    for (const each of [...chain].reverse()) ordered.add(each);
  }
  return [...ordered];
}

/** A row matches an existing division by its code, or else by its name and parent. */
export async function importDivisions(job: ImportJob): Promise<Imported> {
  const entries = await readRegisterEntries(
    job,
    "divisions",
    ({ values }) => values.code ?? `${values.name} ${values.parent ?? ""}`,
  );
  const stored = new Directory<Division>(await selectDivisions(job.services.db));
  const idsInFile = new Set(
    entries.flatMap(({ values: { code, name } }) =>
      (code ? [stored.findByCode(code, name)] : stored.findByName(name)).map((each) => each?.id),
    ),
  );

  await job.storeEach(STAGED, parentsFirst(entries), async (tx, { row, values: { code, name, parent }, outline }) => {
    const namedParentId = stored.idOf(parent, "parent", (candidate) => candidate.name !== name);
    const existing =
      stored.findByCode(code, name) ??
      stored
        .findByName(name)
        .find(
          (each) =>
            !(code && each.code) &&
            each.id !== namedParentId &&
            (!namedParentId || (each.parentId ?? namedParentId) === namedParentId),
        );
    const mayNest = job.options.nest && outline && !parent && !existing?.parentId;
    const parentId = mayNest
      ? await findEnclosingDivision(tx.db, outline, (id) => !idsInFile.has(id) && id !== existing?.id, existing?.id)
      : namedParentId;
    if (mayNest && parentId) job.diagnostics.warnOnce(row, "divisions-parent-assumed");

    const fields = {
      ...validateRow("createDivision", { code: stored.findByCode(code, name)?.code ?? code, name, parentId }).body,
      ...(outline && { geometry: outline }),
    };
    const { id } = existing ?? (await addDivision(tx, fields));
    const outcome = existing ? outcomeOf(await editDivision(tx, await getDivision(tx.db, id), fields)) : "new";
    stored.add({ code: null, parentId: null, hasBoundary: false, ...existing, ...fields, id });
    idsInFile.add(id);
    job.addRow({ row, label: fields.name, outcome, geometry: outline });
  });
  return job.summary("division");
}
