import { accessRecordRoutes } from "../administration/access-records/routes.ts";
import { archiveRoutes } from "../administration/archive/routes.ts";
import { auditRoutes } from "../administration/audit/routes.ts";
import { backupRoutes } from "../administration/backup/routes.ts";
import { importRoutes } from "../administration/imports/routes.ts";
import { jobRoutes } from "../administration/jobs/routes.ts";
import { privacyRoutes } from "../administration/privacy/routes.ts";
import { alertRoutes } from "../command/alerts/routes.ts";
import { areaRoutes } from "../command/areas/routes.ts";
import { briefingRoutes } from "../command/briefings/routes.ts";
import { centreRoutes } from "../command/centres/routes.ts";
import { countRoutes } from "../command/counts/routes.ts";
import { gripRoutes } from "../command/grip/routes.ts";
import { hospitalRoutes } from "../command/hospitals/routes.ts";
import { invitationRoutes } from "../command/invitations/routes.ts";
import { linkNewTeam } from "../command/links/commands.ts";
import { linkRoutes } from "../command/links/routes.ts";
import { meetingRoutes } from "../command/meetings/routes.ts";
import { personRoutes } from "../command/persons/routes.ts";
import { photoRoutes } from "../command/photos/routes.ts";
import { pressLineRoutes } from "../command/press-lines/routes.ts";
import { processRoutes } from "../command/processes/routes.ts";
import { requestRoutes } from "../command/requests/routes.ts";
import { sectionRoutes } from "../command/sections/routes.ts";
import { taskRoutes } from "../command/tasks/routes.ts";
import { weatherRoutes } from "../command/weather/routes.ts";
import { actionRoutes } from "../dispatch/actions/routes.ts";
import { assignmentRoutes } from "../dispatch/assignments/routes.ts";
import { callRoutes } from "../dispatch/calls/routes.ts";
import { releaseCallsOf } from "../dispatch/calls/taking.ts";
import { channelRoutes } from "../dispatch/channels/routes.ts";
import { coverageRoutes } from "../dispatch/coverage/routes.ts";
import { drawingRoutes } from "../dispatch/drawings/routes.ts";
import { driveTimeRoutes } from "../dispatch/drive-times/routes.ts";
import { driveRoutes } from "../dispatch/drives/routes.ts";
import { incidentRoutes } from "../dispatch/incidents/routes.ts";
import { messageRoutes } from "../dispatch/messages/routes.ts";
import { noteRoutes } from "../dispatch/notes/routes.ts";
import { pageRoutes } from "../dispatch/pages/routes.ts";
import { responsePlanRoutes } from "../dispatch/response-plans/routes.ts";
import { roomLogRoutes } from "../dispatch/room-log/routes.ts";
import { roundRoutes } from "../dispatch/rounds/routes.ts";
import { raiseSignal } from "../dispatch/signals/commands.ts";
import { signalRoutes } from "../dispatch/signals/routes.ts";
import { surgeRoutes } from "../dispatch/surges/routes.ts";
import { addressRoutes } from "../geo/addresses/routes.ts";
import { divisionRoutes } from "../geo/divisions/routes.ts";
import { mapLayerRoutes } from "../geo/map-layers/routes.ts";
import { mapRoutes } from "../geo/maps/routes.ts";
import { placeRoutes } from "../geo/places/routes.ts";
import { regionRoutes } from "../geo/regions/routes.ts";
import { tileRoutes } from "../geo/tiles/routes.ts";
import { measurementRoutes } from "../hazmat/measurements/routes.ts";
import { plumeRoutes } from "../hazmat/plumes/routes.ts";
import { substanceRoutes } from "../hazmat/substances/routes.ts";
import { callerRoutes } from "../integration/callers/routes.ts";
import { feedRoutes } from "../integration/feeds/routes.ts";
import { phoneRoutes } from "../integration/phones/routes.ts";
import { warningRoutes } from "../integration/warnings/routes.ts";
import { webhookRoutes } from "../integration/webhooks/routes.ts";
import { organisationRoutes } from "../organisation/departments/routes.ts";
import { dutyRoutes } from "../organisation/duty/routes.ts";
import { positionRoutes } from "../organisation/positions/routes.ts";
import { signInRoutes } from "../organisation/sign-in/routes.ts";
import { secondFactorRoutes } from "../organisation/sign-in/second-factor.ts";
import { sessionRoutes } from "../organisation/sign-in/sessions.ts";
import { tokenRoutes } from "../organisation/sign-in/tokens.ts";
import { signOnRoutes } from "../organisation/sign-on/routes.ts";
import { teamRoutes } from "../organisation/teams/routes.ts";
import { trackerRoutes } from "../organisation/trackers/routes.ts";
import { trackRoutes } from "../organisation/tracks/routes.ts";
import { userRoutes } from "../organisation/users/routes.ts";
import { planRoutes } from "../planning/plans/routes.ts";
import type { Handlers } from "../platform/http/handlers.ts";
import { lookupRoutes } from "../platform/lookups/routes.ts";
import { settingsRoutes } from "../platform/settings/routes.ts";
import { systemRoutes } from "../platform/system/routes.ts";
import { fieldRoutes } from "../views/field/routes.ts";
import { gisRoutes } from "../views/gis/routes.ts";
import { pictureRoutes } from "../views/picture/routes.ts";
import { questionRoutes } from "../views/questions/routes.ts";
import { replayRoutes } from "../views/replay/routes.ts";
import { responseTimeRoutes } from "../views/response-times/routes.ts";
import { searchRoutes } from "../views/search/routes.ts";
import type { AllServices } from "./services.ts";

export const allHandlers = (services: AllServices): Handlers => ({
  ...accessRecordRoutes(services),
  ...actionRoutes(services),
  ...addressRoutes(services),
  ...alertRoutes(services),
  ...archiveRoutes(services),
  ...areaRoutes(services),
  ...assignmentRoutes(services),
  ...auditRoutes(services),
  ...backupRoutes(services),
  ...briefingRoutes(services),
  ...callRoutes(services),
  ...callerRoutes(services),
  ...centreRoutes(services),
  ...channelRoutes(services),
  ...countRoutes(services),
  ...coverageRoutes(services),
  ...divisionRoutes(services),
  ...drawingRoutes(services),
  ...driveRoutes(services),
  ...driveTimeRoutes(services),
  ...dutyRoutes(services),
  ...feedRoutes(services),
  ...fieldRoutes(services),
  ...gisRoutes(services),
  ...gripRoutes(services),
  ...importRoutes(services),
  ...incidentRoutes(services),
  ...invitationRoutes(services),
  ...jobRoutes(services),
  ...linkRoutes(services),
  ...lookupRoutes(services),
  ...mapLayerRoutes(services),
  ...mapRoutes(services),
  ...measurementRoutes(services),
  ...messageRoutes(services),
  ...noteRoutes(services),
  ...organisationRoutes(services),
  ...pageRoutes(services),
  ...phoneRoutes(services),
  ...photoRoutes(services),
  ...personRoutes(services),
  ...hospitalRoutes(services),
  ...meetingRoutes(services),
  ...taskRoutes(services),
  ...sectionRoutes(services),
  ...requestRoutes(services),
  ...pressLineRoutes(services),
  ...pictureRoutes(services),
  ...placeRoutes(services),
  ...planRoutes(services),
  ...plumeRoutes(services),
  ...positionRoutes(services),
  ...privacyRoutes(services),
  ...processRoutes(services),
  ...questionRoutes(services),
  ...regionRoutes(services),
  ...replayRoutes(services),
  ...responsePlanRoutes(),
  ...responseTimeRoutes(services),
  ...roomLogRoutes(services),
  ...roundRoutes(services),
  ...searchRoutes(services),
  ...secondFactorRoutes(services),
  ...sessionRoutes(services, releaseCallsOf),
  ...settingsRoutes(services),
  ...signalRoutes(services),
  ...signInRoutes(services),
  ...signOnRoutes(services),
  ...substanceRoutes(services),
  ...surgeRoutes(services),
  ...systemRoutes(services),
  ...teamRoutes(services, linkNewTeam),
  ...tileRoutes(services),
  ...tokenRoutes(services),
  ...trackRoutes(services),
  ...trackerRoutes({ ...services, raiseSignal }),
  ...userRoutes(services),
  ...warningRoutes(services),
  ...weatherRoutes(services),
  ...webhookRoutes(services),
});
