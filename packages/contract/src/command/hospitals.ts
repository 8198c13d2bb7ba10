import { withoutSuperseded } from "@gripboard/temporal";
import { z } from "zod";
import { hospitalChoice } from "../dispatch/drives.ts";
import { sample } from "../dispatch/parts.ts";
import { defineEntity, PUBLIC_TEXT } from "../platform/entity.ts";
import type { Routes } from "../platform/route.ts";
import { backdating, id, idInPath, listOf } from "../platform/values.ts";
import { type Person, person, type Triage, triage, withoutDoubles } from "./persons.ts";

const places = z.partialRecord(triage, z.int().min(0).max(10_000));

export const hospitalOffer = sample
  .extend({ hospitalId: id, name: z.string(), places: places.describe("In all, including those that are taken") })
  .meta({ id: "HospitalOffer" });
export type HospitalOffer = z.infer<typeof hospitalOffer>;

export const hospitalOfferEntity = defineEntity(hospitalOffer, {
  events: ["made", "moved"],
  picture: { list: "hospitalOffers", withIncident: true },
  series: ["hospitalId"],
  desks: "opened",
  phones: "team",
  fields: { author: PUBLIC_TEXT, name: PUBLIC_TEXT },
  onMerge: "move",
  onClose: "stay",
  onReopen: "stay",
  onDisband: "stay",
});

/** Each hospital's latest offer. */
export const currentOffers = (offers: HospitalOffer[]): HospitalOffer[] =>
  [...new Set(offers.map(({ hospitalId }) => hospitalId))].flatMap((hospitalId) =>
    withoutSuperseded(offers.filter((offer) => offer.hospitalId === hospitalId)).slice(-1),
  );

export const placesTaken = (persons: Person[], hospitalId: number, kind: Triage): number =>
  withoutDoubles(persons).filter((each) => each.hospitalId === hospitalId && each.triage === kind).length;

export const hospitalRoutes = {
  offerPlaces: {
    method: "POST",
    path: "/api/incidents/{id}/hospital-offers",
    summary: "Record how many patients of each triage class a hospital can take. It replaces its earlier offer",
    permission: "dispatch",
    params: idInPath,
    body: backdating.extend({ hospitalId: id, places }),
    status: 201,
    response: hospitalOffer,
  },
  proposeHospitals: {
    method: "GET",
    path: "/api/persons/{id}/hospitals",
    summary:
      "Hospitals with a free place for this person, then those without an offer, then the full. Each by drive time",
    permission: "read",
    params: idInPath,
    query: z.object({ assignmentId: idInPath.shape.id }),
    response: listOf(hospitalChoice.extend({ freePlaces: z.int().nullable().describe("Null without an offer") })),
  },
  transportPerson: {
    method: "POST",
    path: "/api/persons/{id}/transport",
    summary: "Put a person in an ambulance. Its statuses then move the person too",
    permission: "report",
    params: idInPath,
    body: backdating.extend({ assignmentId: id, hospitalId: id.optional() }),
    response: person,
  },
} satisfies Routes;
