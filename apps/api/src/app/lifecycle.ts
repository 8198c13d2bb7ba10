import { classificationRules, conveningRules } from "../command/grip/lifecycle.ts";
import { invitationRules } from "../command/invitations/lifecycle.ts";
import { linkRules } from "../command/links/lifecycle.ts";
import { meetingRules } from "../command/meetings/lifecycle.ts";
import { personRules } from "../command/persons/lifecycle.ts";
import { processRules } from "../command/processes/lifecycle.ts";
import { actionRules } from "../dispatch/actions/lifecycle.ts";
import { assignmentRules } from "../dispatch/assignments/lifecycle.ts";
import { drawingRules } from "../dispatch/drawings/lifecycle.ts";
import { pageRules } from "../dispatch/pages/lifecycle.ts";
import { roundRules } from "../dispatch/rounds/lifecycle.ts";
import { measurementRules } from "../hazmat/measurements/lifecycle.ts";
import { plumeRules } from "../hazmat/plumes/lifecycle.ts";
import { createLifecycle } from "../platform/journal/lifecycle.ts";

export const lifecycle = createLifecycle({
  action: actionRules,
  assignment: assignmentRules,
  drawing: drawingRules,
  round: roundRules,
  page: pageRules,
  convening: conveningRules,
  classification: classificationRules,
  process: processRules,
  invitation: invitationRules,
  link: linkRules,
  person: personRules,
  meeting: meetingRules,
  measurement: measurementRules,
  plume: plumeRules,
});
