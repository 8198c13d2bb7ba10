import type { Person } from "@gripboard/contract";
import { headcountOf } from "@gripboard/contract";
import { MAX_PERSON_FILE_BYTES, ReadContext, readPersons } from "@gripboard/formats";
import { getIncident, getSurvivor } from "../../dispatch/incidents/queries.ts";
import { refuseOtherIncidents } from "../../dispatch/incidents/reporting.ts";
import { pageOf } from "../../platform/database/sql.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { readUpload } from "../../platform/http/upload.ts";
import { momentOf } from "../../platform/journal/history.ts";
import { refuseBlindEdits } from "../../platform/journal/queries.ts";
import type { Services } from "../../platform/services.ts";
import { addPerson, editPerson, joinPersons } from "./commands.ts";
import { addPersons } from "./lists.ts";
import { getPerson, presentPersons, registerOf, showPerson } from "./queries.ts";

export const personRoutes = ({ db }: Services<"db">) =>
  ({
    async addPerson({ params, body }, { who, create }) {
      const id = await create(async (tx) => {
        await refuseOtherIncidents(tx, who, params.id, body.observedAt);
        return addPerson(tx, params.id, body);
      });
      return showPerson(db, id, who);
    },

    async addPersons({ params, body }, { create }) {
      const added = await create(async (tx) => ({ id: await addPersons(tx, params.id, body) }));
      return { added, known: body.persons.length - added };
    },

    async readPersonFile(_, { request }) {
      const context = new ReadContext();
      const persons = await readPersons(await readUpload(request, MAX_PERSON_FILE_BYTES), context);
      return { persons, warnings: context.diagnostics.warnings };
    },

    async listPersons({ params, query }, { who }) {
      const page = await pageOf<Person>(registerOf(db, (await getSurvivor(db, params.id)).id), query);
      return { ...page, items: await presentPersons(db, page.items, who) };
    },

    async editPerson({ params: { id }, body }, { who, write }) {
      await write(async (tx) => {
        const person = await getPerson(tx.db, id);
        await refuseOtherIncidents(tx, who, person.incidentId, body.observedAt);
        await refuseBlindEdits(tx.db, "person", person.id, body, who);
        await editPerson(tx, person, body);
      });
      return showPerson(db, id, who);
    },

    async joinPersons({ params: { id }, body }, { who, write }) {
      await write(async (tx) => {
        // Joining copies a name, which must not bring it to somebody to whom it is closed.
        await refuseBlindEdits(tx.db, "person", (await getPerson(tx.db, id)).id, { name: true }, who);
        await joinPersons(tx, id, body.intoId);
      });
      return showPerson(db, id, who);
    },

    async getHeadcount({ params, query }, { who }) {
      const moment = momentOf(query);
      if (moment) return headcountOf((await getIncident(db, params.id, who, moment)).persons);
      return headcountOf(await registerOf(db, (await getSurvivor(db, params.id)).id));
    },
  }) satisfies Partial<Handlers>;
