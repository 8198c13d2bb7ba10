import { accessRoutes } from "../access/routes.ts";
import { actionRoutes } from "../actions/routes.ts";
import { addressRoutes } from "../addresses/routes.ts";
import { alertRoutes } from "../alerts/routes.ts";
import { areaRoutes } from "../areas/routes.ts";
import { assignmentRoutes } from "../assignments/routes.ts";
import { auditRoutes } from "../audit/routes.ts";
import { backupRoutes } from "../backup/routes.ts";
import { callRoutes } from "../calls/routes.ts";
import { centreRoutes } from "../centres/routes.ts";
import { countRoutes } from "../counts/routes.ts";
import { coverageRoutes } from "../coverage/routes.ts";
import { divisionRoutes } from "../divisions/routes.ts";
import { drawingRoutes } from "../drawings/routes.ts";
import { driveRoutes } from "../drives/routes.ts";
import { fieldRoutes } from "../field/routes.ts";
import { gisRoutes } from "../gis/routes.ts";
import { gripRoutes } from "../grip/routes.ts";
import { importRoutes } from "../imports/routes.ts";
import { incidentRoutes } from "../incidents/routes.ts";
import { linkRoutes } from "../links/routes.ts";
import { lookupRoutes } from "../lookups/routes.ts";
import { mapLayerRoutes } from "../map-layers/routes.ts";
import { mapRoutes } from "../maps/routes.ts";
import { measurementRoutes } from "../measurements/routes.ts";
import { noteRoutes } from "../notes/routes.ts";
import { organisationRoutes } from "../organisation/routes.ts";
import { pictureRoutes } from "../picture/routes.ts";
import { placeRoutes } from "../places/routes.ts";
import { planRoutes } from "../plans/routes.ts";
import { plumeRoutes } from "../plumes/routes.ts";
import { positionRoutes } from "../positions/routes.ts";
import { processRoutes } from "../processes/routes.ts";
import { questionRoutes } from "../questions/routes.ts";
import { regionRoutes } from "../regions/routes.ts";
import { replayRoutes } from "../replay/routes.ts";
import { responseTimeRoutes } from "../response-times/routes.ts";
import { searchRoutes } from "../search/routes.ts";
import type { Services } from "../services.ts";
import { settingsRoutes } from "../settings/routes.ts";
import { signalRoutes } from "../signals/routes.ts";
import { substanceRoutes } from "../substances/routes.ts";
import { systemRoutes } from "../system/routes.ts";
import { teamRoutes } from "../teams/routes.ts";
import { tileRoutes } from "../tiles/routes.ts";
import { trackerRoutes } from "../trackers/routes.ts";
import { trackRoutes } from "../tracks/routes.ts";
import { userRoutes } from "../users/routes.ts";
import { weatherRoutes } from "../weather/routes.ts";
import type { Handlers } from "./handlers.ts";

export const allHandlers = (services: Services): Handlers => ({
  ...accessRoutes(services),
  ...actionRoutes(services),
  ...addressRoutes(services),
  ...alertRoutes(services),
  ...areaRoutes(services),
  ...assignmentRoutes(services),
  ...auditRoutes(services),
  ...backupRoutes(services),
  ...callRoutes(services),
  ...centreRoutes(services),
  ...countRoutes(services),
  ...coverageRoutes(services),
  ...divisionRoutes(services),
  ...drawingRoutes(services),
  ...driveRoutes(services),
  ...fieldRoutes(services),
  ...gisRoutes(services),
  ...gripRoutes(services),
  ...importRoutes(services),
  ...incidentRoutes(services),
  ...linkRoutes(services),
  ...lookupRoutes(services),
  ...mapLayerRoutes(services),
  ...mapRoutes(services),
  ...measurementRoutes(services),
  ...noteRoutes(services),
  ...organisationRoutes(services),
  ...pictureRoutes(services),
  ...placeRoutes(services),
  ...planRoutes(services),
  ...plumeRoutes(services),
  ...positionRoutes(services),
  ...processRoutes(services),
  ...questionRoutes(services),
  ...regionRoutes(services),
  ...replayRoutes(services),
  ...responseTimeRoutes(services),
  ...searchRoutes(services),
  ...settingsRoutes(services),
  ...signalRoutes(services),
  ...substanceRoutes(services),
  ...systemRoutes(services),
  ...teamRoutes(services),
  ...tileRoutes(services),
  ...trackRoutes(services),
  ...trackerRoutes(services),
  ...userRoutes(services),
  ...weatherRoutes(services),
});
