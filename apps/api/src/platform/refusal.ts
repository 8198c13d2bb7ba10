import {
  type FieldError,
  type Message,
  type MessageArgs,
  message,
  PROBLEMS,
  type Problem,
  type ProblemCode,
} from "@gripboard/contract";

/** A refusal's message lists at most this many field errors. */
const MAX_LISTED_ERRORS = 3;

/** A request that the API turns down. Thrown anywhere below a route, it rolls back the command and becomes the answer. */
export class Refusal extends Error {
  readonly problem: Problem;

  constructor(code: ProblemCode, params: Problem["params"] = {}, details: Pick<Problem, "errors" | "reason"> = {}) {
    const [status, template] = PROBLEMS[code];
    const detail = template.replace(/{{(\w+)}}/g, (_, name: string) => String(params[name]));
    super(detail);
    const title = code.replaceAll("-", " ").replace(/^./, (letter) => letter.toUpperCase());
    this.problem = { type: `urn:gripboard:problem:${code}`, title, status, detail, code, params, ...details };
  }

  /** Makes a refusal again from its problem, which has come from another thread or from the database. */
  static from(problem: Problem): Refusal {
    return Object.assign(new Refusal("internal"), { problem, message: problem.detail });
  }

  /** The refusal as a sentence that another message can quote. */
  asMessage(): Message {
    const { code, params, detail, errors } = this.problem;
    if (!errors) return { code: `problem.${code}`, params, message: detail };
    const listed = errors
      .slice(0, MAX_LISTED_ERRORS)
      .map(({ path, ...error }) => message("field-error", { path, error }));
    return { ...message("field-errors", { errors: listed }), message: `${params.reason}.` };
  }
}

export function badFields(errors: FieldError[]): Refusal {
  const reasons = errors
    .slice(0, MAX_LISTED_ERRORS)
    .map(({ path, message }) => (path ? `${path}: ${message}` : message));
  return new Refusal("bad-input", { reason: reasons.join("; ") }, { errors });
}

export const badField = (path: string, ...why: MessageArgs): Refusal => badFields([{ path, ...message(...why) }]);

/** `reason` must be one of the messages whose code starts with `file-`. */
export const badFile = (reason: Message): Refusal => new Refusal("bad-file", { reason: reason.message }, { reason });

export function found<Thing>(thing: Thing | undefined, what: string): Thing {
  if (thing === undefined) throw new Refusal("not-found", { what });
  return thing;
}
