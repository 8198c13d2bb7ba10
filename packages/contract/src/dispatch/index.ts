import { actionBatchRoutes } from "./action-batches.ts";
import { actionEntity, actionRoutes, reportEntity } from "./actions.ts";
import { assignmentEntity, assignmentRoutes } from "./assignments.ts";
import { callRoutes } from "./call-routes.ts";
import { callEntity } from "./calls.ts";
import { channelRoutes } from "./channels.ts";
import { drawingEntity, drawingRoutes } from "./drawings.ts";
import { driveTimeRoutes } from "./drive-times.ts";
import { driveRoutes } from "./drives.ts";
import { incidentEntity } from "./incidents.ts";
import { messageEntity, messageRoutes, receiptEntity } from "./messages.ts";
import { noteEntity, noteRoutes } from "./notes.ts";
import { pageEntity, pageRoutes } from "./pages.ts";
import { phoneCallEntity, phoneCallRoutes } from "./phone-calls.ts";
import { roomLogRoutes, roomNoteEntity } from "./room-log.ts";
import { roundEntity, roundRoutes } from "./rounds.ts";
import { signalEntity, signalRoutes } from "./signals.ts";
import { statementEntity } from "./statements.ts";
import { surgeEntity, surgeRoutes } from "./surges.ts";
import { warningEntity, warningRoutes } from "./warnings.ts";

export * from "./action-batches.ts";
export * from "./actions.ts";
export * from "./assignments.ts";
export * from "./call-routes.ts";
export * from "./calls.ts";
export * from "./channels.ts";
export * from "./drawings.ts";
export * from "./drive-times.ts";
export * from "./drives.ts";
export * from "./facts.ts";
export * from "./incidents.ts";
export * from "./matching.ts";
export * from "./messages.ts";
export * from "./notes.ts";
export * from "./pages.ts";
export { isRunning } from "./parts.ts";
export * from "./phone-calls.ts";
export * from "./response-plans.ts";
export * from "./room-log.ts";
export * from "./rounds.ts";
export * from "./signals.ts";
export * from "./statements.ts";
export * from "./surges.ts";
export * from "./team-status.ts";
export * from "./urgency.ts";
export * from "./warnings.ts";

export const dispatchEntities = {
  incident: incidentEntity,
  call: callEntity,
  statement: statementEntity,
  action: actionEntity,
  assignment: assignmentEntity,
  report: reportEntity,
  drawing: drawingEntity,
  signal: signalEntity,
  note: noteEntity,
  surge: surgeEntity,
  round: roundEntity,
  roomNote: roomNoteEntity,
  message: messageEntity,
  receipt: receiptEntity,
  page: pageEntity,
  phoneCall: phoneCallEntity,
  warning: warningEntity,
};

export const dispatchRoutes = {
  ...actionRoutes,
  ...actionBatchRoutes,
  ...assignmentRoutes,
  ...callRoutes,
  ...channelRoutes,
  ...drawingRoutes,
  ...driveRoutes,
  ...driveTimeRoutes,
  ...messageRoutes,
  ...noteRoutes,
  ...pageRoutes,
  ...phoneCallRoutes,
  ...roomLogRoutes,
  ...roundRoutes,
  ...signalRoutes,
  ...surgeRoutes,
  ...warningRoutes,
};
