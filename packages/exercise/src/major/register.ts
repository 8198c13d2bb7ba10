import { allPages, type RequestOf } from "@gripboard/contract";
import { exerciseText } from "../texts/exercise-text.ts";
import type { Coordinator } from "./coordinator.ts";

const STAFF = 60;

const tagOf = (number: number) => `EX-${String(number).padStart(2, "0")}`;

export function registerStaff({ call, params }: Coordinator) {
  const persons = Array.from({ length: STAFF }, (_, index) => ({
    tag: tagOf(index + 1),
    name: exerciseText("person.worker", { number: index + 1 }),
    place: exerciseText(index < 45 ? "person.packingHall" : "person.office"),
  }));
  return call("addPersons", { params, body: { persons } });
}

/** Ticks off the staff with the numbers `from` to `to`, by their tags. */
export async function findStaff(
  { call, params }: Coordinator,
  from: number,
  to: number,
  body: RequestOf<"addPerson">["body"],
) {
  for (let number = from; number <= to; number++)
    await call("addPerson", { params, body: { ...body, tag: tagOf(number) } });
}

export async function spreadCasualties({ call, params, getIncident }: Coordinator): Promise<void> {
  const [hospital] = await allPages((query) => call("listPlaces", { query: { ...query, type: "hospital" } }));
  if (!hospital) return;
  await call("offerPlaces", { params, body: { hospitalId: hospital.id, places: { T1: 3, T2: 10, T3: 25 } } });
  const { persons, assignments } = await getIncident();
  const [first, second] = persons.filter(({ triage }) => triage === "T1");
  const ambulance = assignments.find(({ callSign, endedAt }) => callSign === "25-111" && !endedAt);
  if (first) await call("editPerson", { params: { id: first.id }, body: { hospitalId: hospital.id } });
  if (second && ambulance)
    await call("transportPerson", {
      params: { id: second.id },
      body: { assignmentId: ambulance.id, hospitalId: hospital.id },
    });
}
