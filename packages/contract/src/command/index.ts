import { alertEntity, alertRoutes } from "./alerts.ts";
import { areaEntity, areaRoutes } from "./areas.ts";
import { briefingEntity, briefingRoutes } from "./briefings.ts";
import { centreEntity, centreRoutes, occupancyEntity } from "./centres.ts";
import { countEntity, countRoutes } from "./counts.ts";
import { classificationEntity, conveningEntity, gripRoutes } from "./grip.ts";
import { hospitalOfferEntity, hospitalRoutes } from "./hospitals.ts";
import { invitationEntity, invitationRoutes } from "./invitations.ts";
import { linkEntity, linkRoutes } from "./links.ts";
import { meetingEntity, meetingRoutes } from "./meetings.ts";
import { personEntity, personRoutes } from "./persons.ts";
import { photoEntity, photoRoutes } from "./photos.ts";
import { pressLineEntity, pressLineRoutes } from "./press-lines.ts";
import { processEntity, processRoutes } from "./processes.ts";
import { requestEntity, requestRoutes } from "./requests.ts";
import { sectionEntity, sectionRoutes } from "./sections.ts";
import { taskEntity, taskRoutes } from "./tasks.ts";
import { weatherEntity, weatherRoutes } from "./weather.ts";

export * from "./alerts.ts";
export * from "./areas.ts";
export * from "./briefings.ts";
export * from "./centres.ts";
export * from "./counts.ts";
export * from "./counts-and-areas.ts";
export * from "./grip.ts";
export * from "./hospitals.ts";
export * from "./invitations.ts";
export * from "./links.ts";
export * from "./meetings.ts";
export * from "./persons.ts";
export * from "./photos.ts";
export * from "./press-lines.ts";
export * from "./processes.ts";
export * from "./requests.ts";
export * from "./sections.ts";
export * from "./tasks.ts";
export * from "./weather.ts";

/** A merge deals with these in this order: command teams before the GRIP level, and processes before their links. */
export const commandEntities = {
  convening: conveningEntity,
  classification: classificationEntity,
  count: countEntity,
  area: areaEntity,
  process: processEntity,
  link: linkEntity,
  centre: centreEntity,
  occupancy: occupancyEntity,
  weather: weatherEntity,
  briefing: briefingEntity,
  alert: alertEntity,
  photo: photoEntity,
  person: personEntity,
  hospitalOffer: hospitalOfferEntity,
  meeting: meetingEntity,
  task: taskEntity,
  section: sectionEntity,
  request: requestEntity,
  pressLine: pressLineEntity,
  invitation: invitationEntity,
};

export const commandRoutes = {
  ...alertRoutes,
  ...areaRoutes,
  ...briefingRoutes,
  ...centreRoutes,
  ...countRoutes,
  ...gripRoutes,
  ...linkRoutes,
  ...photoRoutes,
  ...processRoutes,
  ...weatherRoutes,
  ...personRoutes,
  ...hospitalRoutes,
  ...meetingRoutes,
  ...taskRoutes,
  ...sectionRoutes,
  ...requestRoutes,
  ...pressLineRoutes,
  ...invitationRoutes,
};
