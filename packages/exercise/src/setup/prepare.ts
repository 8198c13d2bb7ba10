import { allPages, type Client } from "@gripboard/contract";
import { prepareMajorIncident } from "../major/prepare.ts";
import { boundsOfMap } from "../map-queries.ts";
import { ensureDuty } from "./duty.ts";
import { ensurePlans } from "./plans.ts";
import { ensureRegions } from "./regions.ts";
import { ROSTER } from "./roster.ts";
import { ensureStations } from "./stations.ts";
import { type ExerciseUsers, ensureUsers } from "./users.ts";

/** The map's file is opened only if the exercise has no map yet. */
export type ExerciseMap = { name: string; open(): Blob };

/** These response time norms are stricter than the real ones, which a town this small would never miss. */
const NORM_SECONDS = {
  fire: { P1: 300, P2: 480 },
  medical: { A0: 300, A1: 300, A2: 480 },
  police: { P1: 300, P2: 480 },
};

/** This is the strictest of the Dutch fire norms, so that a town this small has coverage gaps to show. */
const PUMP_NORM_SECONDS = 240;

/** Adds whatever the exercise still lacks, so a start that was interrupted is finished by the next. */
export async function prepareExercise(
  admin: Client,
  map: ExerciseMap,
  onProgress?: (fraction: number) => void,
): Promise<ExerciseUsers> {
  if ((await admin.call("listMaps", {})).items.length === 0) {
    await admin.importFile({ params: { kind: "map" }, query: { name: map.name } }, map.open(), onProgress);
  }
  const users = await ensureUsers(admin);
  await ensureTeams(admin, users);
  await ensureDuty(admin);
  await prepareMajorIncident(admin);
  await ensurePlans(admin);
  await ensureRegions(admin);
  return users;
}

async function ensureTeams(admin: Client, users: ExerciseUsers): Promise<void> {
  const teams = await allPages((query) => admin.call("listTeams", { query }));
  if (teams.length >= ROSTER.flatMap(({ crews }) => crews).length) return;

  await admin.call("editLookupValue", {
    params: { list: "team-types", code: "pump" },
    body: { normSeconds: PUMP_NORM_SECONDS },
  });
  for (const [code, norms] of Object.entries(NORM_SECONDS)) {
    await admin.call("editLookupValue", { params: { list: "services", code }, body: { norms } });
  }
  const departments = await allPages((query) => admin.call("listDepartments", { query }));
  const vehicles = await allPages((query) => admin.call("listVehicles", { query }));
  const stationsOf = await ensureStations(admin, await boundsOfMap(admin));

  for (const { service, department: name, crews } of ROSTER) {
    const stations = await stationsOf(service);
    const department =
      departments.find(({ code }) => code === service) ??
      (await admin.call("createDepartment", {
        body: { code: service, name, service, location: stations[0]?.location },
      }));
    const departmentId = department.id;

    for (const { vehicleType, station, ...crew } of crews) {
      if (teams.some(({ callSign }) => callSign === crew.callSign)) continue;
      const code = `EX-${crew.callSign}`;
      const vehicle =
        vehicles.find((each) => each.code === code) ??
        (await admin.call("createVehicle", { body: { code, type: vehicleType, departmentId } }));
      const leaderId = teams.length === 0 ? users.fieldUserId : null;
      const stationId = stations[station - 1]?.id;
      const body = { ...crew, departmentId, stationId, vehicleId: vehicle.id, leaderId };
      teams.push(await admin.call("createTeam", { body }));
    }
  }
}
