import type { Id, ImportKind } from "@gripboard/contract";
import {
  MAX_CALL_FILE_BYTES,
  MAX_LOG_BYTES,
  MAX_PLACE_FILE_BYTES,
  MAX_PLAN_FILE_BYTES,
  MAX_POST_FILE_BYTES,
  MAX_REGISTER_FILE_BYTES,
  MAX_SUBSTANCE_FILE_BYTES,
} from "@gripboard/formats";
import type { AddressServices } from "../../geo/addresses/gazetteer.ts";
import { importDivisions } from "../../geo/divisions/import.ts";
import { importMap, MAX_MAP_FILE_BYTES } from "../../geo/maps/import.ts";
import { importPlaces } from "../../geo/places/import.ts";
import { importPosts } from "../../geo/posts/import.ts";
import { importRegions } from "../../geo/regions/import.ts";
import { importSubstances } from "../../hazmat/substances/import.ts";
import { importDepartments, importVehicles } from "../../organisation/departments/import.ts";
import { importRosters } from "../../organisation/duty/import.ts";
import { importTeams } from "../../organisation/teams/import.ts";
import { importTracks } from "../../organisation/tracks/import.ts";
import { importUsers } from "../../organisation/users/import.ts";
import { importPlans } from "../../planning/plans/files.ts";
import type { Imported, ImportJob } from "../../platform/imports/job.ts";
import { importCalls } from "../../views/response-times/import.ts";

type Importer = {
  maxBytes: number;
  run(job: ImportJob, extras: AddressServices & { teamId?: Id }): Promise<Imported>;
};

export const IMPORTERS: Record<ImportKind, Importer> = {
  map: { maxBytes: MAX_MAP_FILE_BYTES, run: importMap },
  divisions: { maxBytes: MAX_REGISTER_FILE_BYTES, run: importDivisions },
  regions: { maxBytes: MAX_REGISTER_FILE_BYTES, run: importRegions },
  places: { maxBytes: MAX_PLACE_FILE_BYTES, run: importPlaces },
  departments: { maxBytes: MAX_REGISTER_FILE_BYTES, run: importDepartments },
  vehicles: { maxBytes: MAX_REGISTER_FILE_BYTES, run: importVehicles },
  teams: { maxBytes: MAX_REGISTER_FILE_BYTES, run: importTeams },
  users: { maxBytes: MAX_REGISTER_FILE_BYTES, run: importUsers },
  rosters: { maxBytes: MAX_REGISTER_FILE_BYTES, run: importRosters },
  plans: { maxBytes: MAX_PLAN_FILE_BYTES, run: importPlans },
  substances: { maxBytes: MAX_SUBSTANCE_FILE_BYTES, run: importSubstances },
  calls: { maxBytes: MAX_CALL_FILE_BYTES, run: importCalls },
  posts: { maxBytes: MAX_POST_FILE_BYTES, run: importPosts },
  tracks: { maxBytes: MAX_LOG_BYTES, run: (job, { teamId }) => importTracks(job, teamId) },
};
