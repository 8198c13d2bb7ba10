import { PROBLEMS, type Problem, type ProblemCode } from "@gripboard/contract";

type FieldErrors = NonNullable<Problem["errors"]>;

/** The API's "no". Thrown anywhere below a route, it rolls back the command and becomes the answer. */
export class Refusal extends Error {
  readonly problem: Problem;

  constructor(code: ProblemCode, params: Problem["params"] = {}, errors?: FieldErrors) {
    const [status, template] = PROBLEMS[code];
    const detail = template.replace(/{{(\w+)}}/g, (_, name: string) => String(params[name]));
    super(detail);
    const title = code.replaceAll("-", " ").replace(/^./, (letter) => letter.toUpperCase());
    this.problem = { type: `urn:gripboard:problem:${code}`, title, status, detail, code, params, errors };
  }
}

export function badFields(errors: FieldErrors): Refusal {
  const reasons = errors.slice(0, 3).map(({ path, message }) => (path ? `${path}: ${message}` : message));
  return new Refusal("bad-input", { reason: reasons.join("; ") }, errors);
}

export const badField = (path: string, message: string): Refusal => badFields([{ path, message }]);

export function found<Thing>(thing: Thing | undefined, what: string): Thing {
  if (thing === undefined) throw new Refusal("not-found", { what });
  return thing;
}
