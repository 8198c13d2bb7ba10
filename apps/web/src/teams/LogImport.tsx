import type { Id } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { api } from "../server/api.ts";
import { ImportForm } from "../ui/ImportForm.tsx";

/** Imports one team's GPS log, or without a team a table of many teams' fixes. */
export function LogImport({ teamId }: { teamId?: Id }) {
  const { t } = useTranslation();
  return (
    <ImportForm
      label={t(teamId ? "track.log" : "track.table")}
      hint={t(teamId ? "track.logHint" : "track.tableHint")}
      run={(log) =>
        teamId
          ? api.upload("importTrack", { params: { id: teamId } }, log)
          : api.importFile({ params: { kind: "tracks" } }, log)
      }
      summaryOf={(figures) => t("track.imported", figures)}
    />
  );
}
