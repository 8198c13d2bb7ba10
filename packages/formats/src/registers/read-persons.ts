import { type ListedPerson, nameKey } from "@gripboard/contract";
import type { ReadContext } from "../tables/read-context.ts";
import { readRegister } from "./read-register.ts";

export const MAX_PERSON_FILE_BYTES = 2 ** 20;

/** Reads a building's list of occupants. A name may be spread over columns. */
export async function readPersons(file: Buffer, context: ReadContext): Promise<ListedPerson[]> {
  return (await readRegister(file, "persons", context)).flatMap(({ values: { firstName, infix, name, room, tag } }) => {
    const whole = [firstName, infix, name].filter(Boolean).join(" ");
    // A room without a name is an empty room.
    return nameKey(whole) || tag ? { name: whole || null, place: room ?? null, tag: tag ?? null } : [];
  });
}
