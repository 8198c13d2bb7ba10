import type { Assignment, Instant } from "@gripboard/contract";
import { latest } from "../../platform/clock.ts";
import { lastChangeAt } from "../../platform/journal/queries.ts";
import { selectEntities } from "../../platform/journal/tables.ts";
import type { Tx } from "../../platform/journal/tx.ts";

/** Brings the registered persons in an ambulance in line with how far it has come, and with where it is going. */
export async function movePassengers(tx: Tx, assignmentId: Assignment["id"], at: Instant): Promise<void> {
  const passengers = await selectEntities(tx.db, "person").where({ assignmentId, joinedToId: null });
  if (passengers.length === 0) return;
  const { hospitalId, transportingAt, atHospitalAt } = await tx.get("assignment", assignmentId);
  for (const person of passengers) {
    const whereabouts =
      atHospitalAt || person.whereabouts === "hospital"
        ? "hospital"
        : transportingAt
          ? "in-transport"
          : person.whereabouts;
    const boardedAt = await lastChangeAt(tx.db, "person", person.id, "assignmentId");
    await tx.edit(
      "person",
      "person.edited",
      person,
      { whereabouts, hospitalId: hospitalId ?? person.hospitalId },
      latest(at, boardedAt),
    );
  }
}
