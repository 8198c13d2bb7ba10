import type { LookupList, SiteSettings } from "@gripboard/contract";
import type { Knex } from "knex";
import { callFamilies, callTypes } from "./call-types.ts";
import { checklistItems } from "./checklists.ts";
import { centreKinds, countKinds, disasterFields, drawingTypes } from "./command.ts";
import { commandTeams, disasterTypes, gripLevels, processClusters, processes } from "./disasters.ts";
import {
  actionKinds,
  actionResults,
  addressKinds,
  dismissReasons,
  healthStates,
  originators,
  priorities,
  vehicleStates,
} from "./dispatch.ts";
import { functions, newPaging, qualifications } from "./duty.ts";
import { quantities, substances } from "./hazmat.ts";
import { insertLabelled, labelsOf, removedLabels } from "./labels.ts";
import { mapLayers } from "./map-layers.ts";
import { placeTypes, safetyRegions, services, teamTypes, vehicleTypes } from "./organisation.ts";
import { damageKinds, matrixCodes, planSymbols, planTypes, stockStates, stockUnits } from "./plans.ts";
import { scales } from "./response-plans.ts";
import type { SeedValue } from "./value.ts";

/** Each list comes after the lists that its foreign keys refer to. */
const LISTS: Record<LookupList, SeedValue[]> = {
  services,
  "safety-regions": safetyRegions,
  "disaster-types": disasterTypes,
  "disaster-fields": disasterFields,
  "process-clusters": processClusters,
  processes,
  "command-teams": commandTeams,
  functions,
  qualifications,
  "grip-levels": gripLevels,
  "checklist-items": checklistItems,
  "count-kinds": countKinds,
  quantities,
  "centre-kinds": centreKinds,
  priorities,
  "action-kinds": actionKinds,
  "action-results": actionResults,
  "address-kinds": addressKinds,
  "team-types": teamTypes,
  "vehicle-types": vehicleTypes,
  "vehicle-states": vehicleStates,
  "health-states": healthStates,
  originators,
  scales,
  "call-families": callFamilies,
  "call-types": callTypes,
  "drawing-types": drawingTypes,
  "dismiss-reasons": dismissReasons,
  "place-types": placeTypes,
  "plan-types": planTypes,
  "matrix-codes": matrixCodes,
  "plan-symbols": planSymbols,
  "damage-kinds": damageKinds,
  "stock-units": stockUnits,
  "stock-states": stockStates,
};

/** The speeds are estimates of the mean with lights and siren. Turning at a junction adds to them. */
const SETTINGS: SiteSettings = {
  speedsKmPerH: {
    motorway: 105,
    trunk: 80,
    primary: 60,
    secondary: 52,
    tertiary: 45,
    link: 50,
    busway: 50,
    unclassified: 40,
    residential: 30,
    service: 18,
    "living-street": 15,
    track: 15,
  },
  routineSpeedsKmPerH: {},
  snapDistanceM: 500,
  ferryWaitSeconds: 600,
  callWaitSeconds: 60,
  moveWaitSeconds: 60,
  silenceSeconds: 300,
  sectorCount: 12,
  sectorRingsM: [250, 500, 1000, 2000],
  terrainMarginM: 100,
  positionDays: null,
  personalDays: null,
  audienceDays: {},
  accessDays: null,
  secondFactorRoles: [],
  regionsMenu: false,
  regionsMenuName: null,
  map: { view: null, layers: null },
};

/** Leaves room to put a value between two others. */
const SORT_STEP = 10;

/** Arrays become JSON, since the driver would send them as SQL arrays. */
const asRow = (value: object) =>
  Object.fromEntries(
    Object.entries(value).map(([name, field]) => [name, Array.isArray(field) ? JSON.stringify(field) : field]),
  );

/** Adds only the values that are missing and were never deleted, so that an administrator's edits are kept. */
export async function seed(knex: Knex): Promise<void> {
  const deleted: { list: string; code: string }[] = await knex("journal")
    .where({ entity: "lookup", event: "lookup.removed" })
    .pluck("data");
  const removed = await removedLabels(knex);
  for (const [list, values] of Object.entries(LISTS)) {
    const rows = values
      .map(({ label, ...value }, index) => ({
        ...asRow(value),
        code: value.code,
        labels: labelsOf(list, value.code, label, removed),
        sortOrder: (index + 1) * SORT_STEP,
      }))
      .filter(({ code }) => !deleted.some((entry) => entry.list === list && entry.code === code));
    await insertLabelled(knex, list.replaceAll("-", "_"), "code", rows);
  }
  const substanceRows = substances.map(({ label, ...substance }) => ({
    ...substance,
    labels: labelsOf("substances", substance.unNumber, label, removed),
  }));
  await insertLabelled(knex, "substances", "unNumber", substanceRows);
  await knex("paging").insert(newPaging()).onConflict().ignore();
  const insertedSettings = await knex("settings")
    .insert({ id: 1, ...asRow(SETTINGS) }, "id")
    .onConflict()
    .ignore();
  if (insertedSettings.length > 0) await knex("mapLayers").insert(mapLayers);
}
