import type { BodyOf, Id, Person } from "@gripboard/contract";
import { chooseHospital } from "../../dispatch/assignments/commands.ts";
import { movePassengers } from "../../dispatch/assignments/passengers.ts";
import { incidentAndTimeOf, incidentAndTimeSinceStart, sampleOf } from "../../dispatch/incidents/reporting.ts";
import { getHospital } from "../../geo/places/queries.ts";
import { latest } from "../../platform/clock.ts";
import type { Tx } from "../../platform/journal/tx.ts";
import { getValue } from "../../platform/lookups/queries.ts";
import { badField, Refusal } from "../../platform/refusal.ts";
import { recountCentres } from "../centres/commands.ts";

export async function offerPlaces(tx: Tx, id: Id, { hospitalId, places, observedAt }: BodyOf<"offerPlaces">) {
  const { incident, at } = await incidentAndTimeSinceStart(tx, id, observedAt);
  const hospital = await getHospital(tx.db, hospitalId);
  const offer = { ...(await sampleOf(tx, incident, at)), hospitalId, name: hospital.name ?? `#${hospitalId}`, places };
  return tx.create("hospitalOffer", "hospitalOffer.made", offer, at);
}

export async function transportPerson(tx: Tx, person: Person, request: BodyOf<"transportPerson">): Promise<void> {
  const { assignmentId, hospitalId, observedAt } = request;
  const { incidentId, teamId, callSign, assignedAt, endedAt } = await tx.get("assignment", assignmentId);
  const at = latest((await incidentAndTimeOf(tx, person.incidentId, observedAt)).at, person.registeredAt, assignedAt);
  if (incidentId !== person.incidentId) throw badField("assignmentId", "other-incident");
  if (endedAt && endedAt <= at) throw new Refusal("assignment-over");
  if (!(await getValue(tx.db, "team-types", (await tx.get("team", teamId)).type)).carriesPatients)
    throw badField("assignmentId", "carries-no-patients", { callSign });
  if (person.whereabouts === "hospital" && person.assignmentId !== assignmentId)
    throw new Refusal("person-in-hospital");

  const whereabouts = person.assignmentId === assignmentId ? person.whereabouts : "on-scene";
  await tx.edit("person", "person.edited", person, { assignmentId, whereabouts, centreId: null }, at);
  if (hospitalId) await chooseHospital(tx, assignmentId, { hospitalId, observedAt: at });
  else await movePassengers(tx, assignmentId, at);
  await recountCentres(tx, incidentId);
}
