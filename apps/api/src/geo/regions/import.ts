import { pointAt, type Region } from "@gripboard/contract";
import { parseAmount, parseDecimal, type RegisterEntry } from "@gripboard/formats";
import type { Imported, ImportJob } from "../../platform/imports/job.ts";
import { Directory, directoryOf, outcomeOf, validateRow } from "../../platform/imports/registers.ts";
import type { StagedTables } from "../../platform/imports/staging.ts";
import { badField } from "../../platform/refusal.ts";
import { readRegisterEntries } from "../outlines/register-entries.ts";
import { addRegion, editRegion } from "./commands.ts";
import { getRegion } from "./queries.ts";

const STAGED: StagedTables = { copied: ["regions", "region_members"], dependsOn: ["region", "division"] };

function radiusOf({ radiusM, radiusKm }: RegisterEntry["values"]): number {
  if (radiusKm && /^[1-9]\d*[.,]\d{3}$/.test(radiusKm))
    throw badField("radiusKm", "ambiguous-kilometres", { written: radiusKm });
  const metres = radiusM ? parseAmount(radiusM) : parseDecimal(radiusKm) * 1000;
  if (Number.isNaN(metres)) throw badField("radiusM", "radius-needed");
  return metres;
}

/** A row matches an existing region by its code, or else by its name. Groups are stored after their members. */
export async function importRegions(job: ImportJob): Promise<Imported> {
  const { db } = job.services;
  const entries = await readRegisterEntries(job, "regions", ({ values }) => values.code ?? values.name);
  const divisions = await directoryOf(db, "divisions");
  const stored = new Directory(
    await db("regions").select<Pick<Region, "id" | "code" | "name">[]>("id", "code", "name"),
  );

  function shapeOf({ values, location, outline }: RegisterEntry) {
    const shapes = [
      outline && { geometry: outline },
      location && { location: pointAt(location), radiusM: radiusOf(values) },
      values.division && { divisionId: divisions.idOf(values.division, "division") },
      values.members && {
        regionIds: values.members
          .split(/\s*[;|]\s*/)
          .flatMap((name) => stored.idOf(name, "members") ?? [])
          .sort((a, b) => a - b),
      },
    ].filter(Boolean);
    if (shapes.length > 1) throw badField("shape", "several-shapes");
    return shapes[0] || undefined;
  }

  const groupsLast = entries.toSorted((a, b) => Number(Boolean(a.values.members)) - Number(Boolean(b.values.members)));
  await job.storeEach(STAGED, groupsLast, async (tx, entry) => {
    const { code, name, label } = entry.values;
    const existing = stored.findByCode(code) ?? stored.findByName(name).find((each) => !(code && each.code));
    const incoming = { code, name, label, shape: shapeOf(entry) };
    const isChanged =
      existing && (await editRegion(tx, await getRegion(tx.db, existing.id), validateRow("editRegion", incoming).body));
    const { id } =
      existing ??
      (await addRegion(tx, validateRow("createRegion", { ...incoming, label: label ?? name?.slice(0, 60) }).body));
    stored.add({ id, code: code ?? null, name: name ?? "" });
    const geometry = entry.outline ?? (entry.location && pointAt(entry.location));
    job.addRow({
      row: entry.row,
      label: name ?? "",
      outcome: isChanged === undefined ? "new" : outcomeOf(isChanged),
      geometry,
    });
  });
  return job.summary("region");
}
