import { pointAt } from "@gripboard/contract";
import type { AddressServices } from "../../geo/addresses/gazetteer.ts";
import { placeAddress } from "../../geo/addresses/search.ts";
import { readRegisterEntries } from "../../geo/outlines/register-entries.ts";
import type { Imported, ImportJob } from "../../platform/imports/job.ts";
import { Directory, directoryOf, lookupCodeFor, outcomeOf, validateRow } from "../../platform/imports/registers.ts";
import type { StagedTables } from "../../platform/imports/staging.ts";
import { getAllLists } from "../../platform/lookups/queries.ts";
import { addDepartment, addVehicle, editDepartment, editVehicle } from "./commands.ts";
import { selectDepartments, selectVehicles } from "./queries.ts";

const STAGED_DEPARTMENTS: StagedTables = { copied: ["departments"], dependsOn: ["department", "division", "region"] };

const STAGED_VEHICLES: StagedTables = { copied: ["vehicles"], dependsOn: ["vehicle", "department"] };

/** A row matches an existing department by its code. In a file without codes, the name serves as the code. */
export async function importDepartments(job: ImportJob, addresses: AddressServices): Promise<Imported> {
  const { db } = job.services;
  const entries = await readRegisterEntries(job, "departments", ({ values }) => values.code ?? values.name);
  const lists = await getAllLists(db);
  const divisions = await directoryOf(db, "divisions");
  const stored = new Directory(await selectDepartments(db));
  for (const entry of entries) {
    if (entry.location || !entry.address) continue;
    const { location, remark } = await placeAddress(addresses, entry.address);
    if (remark) job.diagnostics.warn(entry.row, location ? "as-said" : "imported-without-location", { text: remark });
    entry.location = location;
  }

  await job.storeEach(STAGED_DEPARTMENTS, entries, async (tx, { row, values, location }) => {
    const existing = values.code
      ? stored.findByCode(values.code, values.name)
      : (stored.findByName(values.name)[0] ?? stored.findByCode(values.name));
    const incoming = {
      code: existing?.code ?? values.code ?? values.name,
      name: values.name,
      service:
        lookupCodeFor(lists, "services", values.service, "service") ?? (existing ? undefined : job.options.service),
      safetyRegion: lookupCodeFor(
        lists,
        "safety-regions",
        values.safetyRegion?.replace(/^\d\d?$/, (number) => `VR${number.padStart(2, "0")}`),
        "safetyRegion",
      ),
      location: location ? pointAt(location) : undefined,
      divisionId: divisions.idOf(values.division, "division"),
    };
    if (!existing) await addDepartment(tx, validateRow("createDepartment", incoming).body);
    const outcome = existing
      ? outcomeOf(await editDepartment(tx, existing, validateRow("editDepartment", incoming).body))
      : "new";
    job.addRow({ row, label: incoming.name ?? existing?.name ?? "", outcome, geometry: incoming.location ?? null });
  });
  return job.summary("department");
}

export async function importVehicles(job: ImportJob): Promise<Imported> {
  const { db } = job.services;
  const entries = await readRegisterEntries(job, "vehicles", ({ values }) => values.code);
  const lists = await getAllLists(db);
  const departments = await directoryOf(db, "departments");
  const stored = new Directory(await selectVehicles(db));
  await job.storeEach(STAGED_VEHICLES, entries, async (tx, { row, values }) => {
    const existing = stored.findByCode(values.code);
    const incoming = {
      code: existing?.code ?? values.code,
      type: lookupCodeFor(lists, "vehicle-types", values.type, "type") ?? (existing ? undefined : job.options.type),
      departmentId: departments.idOf(values.department, "department"),
    };
    if (!existing) await addVehicle(tx, validateRow("createVehicle", incoming).body);
    const outcome = existing
      ? outcomeOf(await editVehicle(tx, existing, validateRow("editVehicle", incoming).body))
      : "new";
    job.addRow({ row, label: incoming.code ?? "", outcome, geometry: null });
  });
  return job.summary("vehicle");
}
