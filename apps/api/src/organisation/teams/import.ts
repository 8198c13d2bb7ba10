import { type Place, pointAt } from "@gripboard/contract";
import { parseDecimal } from "@gripboard/formats";
import { readRegisterEntries } from "../../geo/outlines/register-entries.ts";
import { selectPlaces } from "../../geo/places/queries.ts";
import type { Imported, ImportJob } from "../../platform/imports/job.ts";
import { Directory, directoryOf, lookupCodeFor, outcomeOf, validateRow } from "../../platform/imports/registers.ts";
import type { StagedTables } from "../../platform/imports/staging.ts";
import { changesIn } from "../../platform/journal/changes.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import { getAllLists } from "../../platform/lookups/queries.ts";
import { badField } from "../../platform/refusal.ts";
import { selectVehicles } from "../departments/queries.ts";
import { normaliseCallSign } from "../tracks/owners.ts";
import { editTeam, formTeam } from "./commands.ts";

const STAGED: StagedTables = {
  copied: ["teams", "team_members"],
  added: ["positions", "position_boxes", "current_positions", "set_aside_positions"],
  dependsOn: ["team", "vehicle", "department"],
};

/** A row matches an existing team by its call sign. A position in the file is only used for a new team, which starts at its station. */
export async function importTeams(job: ImportJob): Promise<Imported> {
  const { db } = job.services;
  const entries = await readRegisterEntries(
    job,
    "teams",
    ({ values }) => values.callSign && normaliseCallSign(values.callSign),
  );
  const lists = await getAllLists(db);
  const departments = await directoryOf(db, "departments");
  const allStations: Place[] = await selectPlaces(db).where({ type: "station" });
  const stations = new Directory(allStations);
  const vehicles = new Directory(await selectVehicles(db));
  const stationLocations = new Map(allStations.map(({ id, location }) => [id, location]));
  const teams = await selectEntities(db, "team").whereNull("disbandedAt");
  const stored = new Map(teams.map((team) => [normaliseCallSign(team.callSign), team]));

  await job.storeEach(STAGED, entries, async (tx, { row, values, location }) => {
    const existing = stored.get(normaliseCallSign(values.callSign ?? ""));
    const type = lookupCodeFor(lists, "team-types", values.type, "type") ?? existing?.type ?? job.options.type;
    const { service } = lists["team-types"].find(({ code }) => code === type) ?? {};
    function numberIn(field: "memberCount" | "leastCrew"): number | undefined {
      const number = values[field] ? parseDecimal(values[field]) : undefined;
      if (Number.isNaN(number)) throw badField(field, "not-a-number", { written: String(values[field]).slice(0, 60) });
      return number;
    }
    const incoming = {
      callSign: existing?.callSign ?? values.callSign,
      type,
      departmentId: departments.idOf(values.department, "department"),
      stationId: stations.idOf(values.station, "station", (station) => station.service === service),
      vehicleId: vehicles.idOf(values.vehicle, "vehicle"),
      memberCount: numberIn("memberCount"),
      leastCrew: numberIn("leastCrew"),
    };
    const point = location ? pointAt(location) : undefined;
    const changes = existing && changesIn(validateRow("editTeam", incoming).body, existing);
    const isChanged = Object.keys(changes ?? {}).length > 0;
    if (!existing) await formTeam(tx, validateRow("createTeam", { ...incoming, location: point }).body, "at-station");
    else if (changes && isChanged) await editTeam(tx, existing.id, changes);
    const geometry = point ?? stationLocations.get(incoming.stationId ?? 0) ?? null;
    job.addRow({ row, label: incoming.callSign ?? "", outcome: existing ? outcomeOf(isChanged) : "new", geometry });
  });
  return job.summary("team");
}
