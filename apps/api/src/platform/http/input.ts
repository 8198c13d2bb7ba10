import { type InputOf, parseInput, type RouteName } from "@gripboard/contract";
import { badFields } from "../refusal.ts";

const MAX_REPORTED_ERRORS = 20;

export function validInput<Name extends RouteName>(
  name: Name,
  request: Parameters<typeof parseInput>[1],
): InputOf<Name> {
  const parsed = parseInput(name, request);
  if ("errors" in parsed) throw badFields(parsed.errors.slice(0, MAX_REPORTED_ERRORS));
  return parsed.input;
}
