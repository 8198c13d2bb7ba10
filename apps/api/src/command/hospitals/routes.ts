import { currentOffers, placesTaken, wholeList } from "@gripboard/contract";
import { listHospitals } from "../../dispatch/drives/trips.ts";
import type { RoadServices } from "../../geo/roads/graph.ts";
import { ownTeamIds } from "../../organisation/teams/membership.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { partsOf, showEntity } from "../../platform/journal/queries.ts";
import { Refusal } from "../../platform/refusal.ts";
import { getPerson, registerOf, showPerson } from "../persons/queries.ts";
import { offerPlaces, transportPerson } from "./commands.ts";

export function hospitalRoutes(services: RoadServices) {
  const { db } = services;
  return {
    offerPlaces: async ({ params, body }, { who, create }) =>
      showEntity(db, "hospitalOffer", await create((tx) => offerPlaces(tx, params.id, body)), who),

    async proposeHospitals({ params, query }) {
      const { id, incidentId, triage } = await getPerson(db, params.id);
      const offers = currentOffers(await partsOf(db, "hospitalOffer", incidentId));
      const patients = await registerOf(db, incidentId).whereNotNull("hospitalId").whereNot({ id });
      const hospitals = await listHospitals(
        services,
        query.assignmentId,
        offers.map(({ hospitalId }) => hospitalId),
      );
      const choices = hospitals.map((hospital) => {
        const places = offers.find(({ hospitalId }) => hospitalId === hospital.hospitalId)?.places;
        const freePlaces =
          places && triage ? (places[triage] ?? 0) - placesTaken(patients, hospital.hospitalId, triage) : null;
        return { ...hospital, freePlaces };
      });
      const rank = (freePlaces: number | null) => (freePlaces === null ? 1 : freePlaces > 0 ? 0 : 2);
      return wholeList(choices.sort((a, b) => rank(a.freePlaces) - rank(b.freePlaces)));
    },

    async transportPerson({ params: { id }, body }, { who, write }) {
      await write(async (tx) => {
        const { teamId } = await tx.get("assignment", body.assignmentId);
        if (who.role === "field" && !(await ownTeamIds(tx.db, who, body.observedAt)).includes(teamId))
          throw new Refusal("not-your-team");
        await transportPerson(tx, await getPerson(tx.db, id), body);
      });
      return showPerson(db, id, who);
    },
  } satisfies Partial<Handlers>;
}
