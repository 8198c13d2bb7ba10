import { actionEntity, actionRoutes, reportEntity } from "./actions.ts";
import { assignmentEntity, assignmentRoutes } from "./assignments.ts";
import { callRoutes } from "./call-routes.ts";
import { callEntity } from "./calls.ts";
import { drawingEntity, drawingRoutes } from "./drawings.ts";
import { driveTimeRoutes } from "./drive-times.ts";
import { driveRoutes } from "./drives.ts";
import { incidentEntity } from "./incidents.ts";
import { noteEntity, noteRoutes } from "./notes.ts";
import { signalEntity, signalRoutes } from "./signals.ts";
import { statementEntity } from "./statements.ts";

export * from "./actions.ts";
export * from "./assignments.ts";
export * from "./call-routes.ts";
export * from "./calls.ts";
export * from "./drawings.ts";
export * from "./drive-times.ts";
export * from "./drives.ts";
export * from "./facts.ts";
export * from "./incidents.ts";
export * from "./matching.ts";
export * from "./notes.ts";
export { isRunning } from "./parts.ts";
export * from "./response-plans.ts";
export * from "./signals.ts";
export * from "./statements.ts";
export * from "./team-status.ts";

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
};

export const dispatchRoutes = {
  ...actionRoutes,
  ...assignmentRoutes,
  ...callRoutes,
  ...drawingRoutes,
  ...driveRoutes,
  ...driveTimeRoutes,
  ...noteRoutes,
  ...signalRoutes,
};
