import { z } from "zod";
import { importPreview } from "./imports.ts";
import { fieldError } from "./messages/field-errors.ts";
import { messageSchema } from "./messages/message.ts";

/** Every refusal that the API gives, with its status and English sentence. Screens translate by `code`. */
export const PROBLEMS = {
  "bad-input": [400, "The request can't be used: {{reason}}"],
  "bad-file": [400, "The file can't be read: {{reason}}"],
  "signed-out": [401, "Sign in first, or send a valid token."],
  "wrong-password": [401, "That user name and password don't match."],
  "account-disabled": [401, "This account has been disabled. Ask an administrator."],
  "link-expired": [401, "This set-up link was already used or has expired. Restart the server to get a new one."],
  "unknown-tracker": [401, "This tracker's address is wrong or has been revoked. Enrol it again."],
  forbidden: [403, "Your role or token doesn't allow this."],
  "foreign-origin": [403, "The request didn't come from this server's own pages."],
  "not-your-team": [403, "You can only report for your own team."],
  "not-your-incident": [403, "You can only report on an incident that your team has worked on."],
  "not-your-plan": [403, "A crew can only see the private information of a plan at its own incident."],
  "not-this-machine": [403, "Signing in without a password only works on the machine that runs the exercise."],
  "not-found": [404, "There is no such {{what}}."],
  "no-route": [404, "No road leads from the one point to the other."],
  "no-team": [404, "You aren't a member of any team. Ask a dispatcher to add you to one."],
  "key-reused": [409, "This Idempotency-Key was already used for a different request."],
  "already-exists": [409, "“{{value}}” is already in use."],
  "call-processed": [409, "This call has already been dealt with."],
  "call-taken": [409, "{{name}} is already dealing with this call."],
  "call-not-attached": [409, "This call isn't part of an incident, so it can't be moved."],
  "merge-cycle": [409, "These two are already one incident, #{{incidentId}}."],
  "already-merged": [409, "This incident was already merged into #{{incidentId}}."],
  "team-not-divertible": [409, "{{callSign}} can only be diverted while it is heading for something less urgent."],
  "call-field-set": [409, "What the caller said is never overwritten. Edit the incident instead."],
  "incident-closed": [409, "Incident #{{incidentId}} is closed. Reopen it first."],
  "incident-has-open-actions": [409, "Finish or cancel every action before closing the incident."],
  "action-ended": [409, "This action has already ended."],
  "team-busy": [409, "{{callSign}} is already assigned to incident #{{incidentId}}, by {{dispatcher}}."],
  "team-out-of-service": [409, "{{callSign}} is out of service."],
  "team-wrong-service": [409, "{{callSign}} belongs to another service than this action."],
  "team-unassigned": [409, "{{callSign}} has no assignment to report on."],
  "status-out-of-order": [409, "That status doesn't fit the steps that {{callSign}} has already reported."],
  "user-in-team": [409, "{{name}} is already a member of {{callSign}}."],
  "vehicle-in-team": [409, "That vehicle is already used by {{callSign}}."],
  "team-disbanded": [409, "{{callSign}} has been disbanded."],
  "process-running": [409, "Process {{code}} already runs for this incident in that period."],
  "already-ended": [409, "That has already ended."],
  "already-linked": [409, "{{name}} is already linked to this incident in that period."],
  "briefing-changed": [409, "{{name}} has rewritten this part meanwhile. Read their version first."],
  "drawing-removed": [409, "This drawing has been removed. Restore it first."],
  "no-model": [409, "This plume has no model to calculate with: it was drawn by hand, or there is no wind."],
  "floor-in-use": [409, "Floor {{floor}} still has things on it. Move or remove those first."],
  "no-building": [409, "The plan has no building to make a terrain around."],
  "plan-not-draft": [409, "Only a draft can be deleted. Archive this plan instead."],
  "place-in-use": [409, "{{callSign}} has this station. Give that team another one first."],
  "task-completed": [409, "This measurement task already has its results."],
  "alert-superseded": [409, "This alert has been updated or cancelled meanwhile."],
  "value-in-use": [409, "This value is in use, so it can't be deleted. Retire it instead."],
  "value-needed": [409, "Gripboard itself relies on this value, so it can't be deleted."],
  "still-in-use": [409, "“{{name}}” can't be deleted while other records refer to it."],
  "user-has-history": [409, "{{name}} stands in the records, and so can't be deleted. Disable the account instead."],
  "last-admin": [409, "{{name}} is the last administrator who can sign in. Make another one first."],
  "region-cycle": [409, "“{{name}}” would become a member of itself."],
  "division-cycle": [409, "“{{name}}” would come to lie under itself."],
  "division-required": [409, "In {{region}}, every location must lie in a division. Choose one first."],
  "division-too-high": [409, "In {{region}}, a location may only attach to a division of the deepest level."],
  "import-running": [409, "Another map is being imported. Try again when it has finished."],
  "too-large": [413, "The request is larger than the limit of {{limit}}."],
  "too-many-attempts": [429, "Too many failed attempts. Try again in {{minutes}} min."],
  "too-many-requests": [429, "More than {{limit}} requests in a minute. Slow down."],
  internal: [500, "Something went wrong on the server. It has been logged."],
  "history-unreadable": [
    500,
    "The history of {{entity}} {{id}} can't be read, so this would be incomplete. It has been logged.",
  ],
  starting: [503, "The exercise is still being prepared. Try again in a moment."],
  "database-away": [503, "The database isn't answering. Try again in a moment."],
} as const satisfies Record<string, [status: number, detail: string]>;

export type ProblemCode = keyof typeof PROBLEMS;

/** RFC 9457, with `code` and `params` for programs and translations. */
export const problem = z
  .object({
    type: z.string(),
    title: z.string(),
    status: z.int(),
    detail: z.string(),
    code: z.string(),
    params: z.record(z.string(), z.union([z.string(), z.number()])),
    errors: z.array(fieldError).optional(),
    reason: messageSchema.optional().describe("For a file that can't be read: why not"),
    preview: importPreview.optional().describe("When a dry run fails: the part of the file that had been read"),
  })
  .meta({ id: "Problem" });
export type Problem = z.infer<typeof problem>;
