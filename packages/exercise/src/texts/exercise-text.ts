import english from "../../../../locales/en/exercise.json" with { type: "json" };
import { type Params, render } from "./template.ts";

type Code = keyof typeof english;

/** The codes whose templates have placeholders. The translator accepts only digits or another exercise text for one. */
type ParamsByCode = {
  "access.code": { digits: string };
  "division.district": { side: string };
  "division.municipality": { side: string };
  "person.worker": { number: number };
  "place.ambulancePost": { number: number };
  "place.fireStation": { number: number };
  "place.policeStation": { number: number };
  "user.onCall": { number: number };
  "user.volunteer": { number: number };
};

/** The English text that the exercise stores for a code. The browser translates it with `createExerciseTranslator`. */
export function exerciseText(code: Exclude<Code, keyof ParamsByCode>): string;
export function exerciseText<Key extends keyof ParamsByCode>(code: Key, params: ParamsByCode[Key]): string;
export function exerciseText(code: Code, params: Params = {}): string {
  return render(english[code], params);
}
