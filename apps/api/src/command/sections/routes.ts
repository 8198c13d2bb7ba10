import { endPeriod } from "../../dispatch/incidents/periods.ts";
import { checkShape } from "../../geo/outlines/repair.ts";
import type { Handlers } from "../../platform/http/handlers.ts";
import { showEntity } from "../../platform/journal/queries.ts";
import type { Services } from "../../platform/services.ts";
import { editSection, moveTeams, openSection, relieveTeam } from "./commands.ts";

export const sectionRoutes = ({ db }: Services<"db">) =>
  ({
    async openSection({ params, body }, { who, create }) {
      const geometry = body.geometry && (await checkShape(db, body.geometry)).geometry;
      return showEntity(db, "section", await create((tx) => openSection(tx, params.id, { ...body, geometry })), who);
    },

    async editSection({ params: { id }, body }, { who, write }) {
      const geometry = body.geometry && (await checkShape(db, body.geometry)).geometry;
      await write((tx) => editSection(tx, id, { ...body, geometry }));
      return showEntity(db, "section", id, who);
    },

    async endSection({ params: { id }, body }, { who, write }) {
      await write((tx) => endPeriod(tx, "section", id, body.observedAt));
      return showEntity(db, "section", id, who);
    },

    async moveTeams({ params, body }, { write }) {
      await write((tx) => moveTeams(tx, params.id, body));
      return {};
    },

    relieveTeam: async ({ params, body }, { who, create }) =>
      showEntity(db, "assignment", await create((tx) => relieveTeam(tx, params.id, body)), who),
  }) satisfies Partial<Handlers>;
