import { useTranslation } from "react-i18next";
import { TeamTable } from "../../features/teams/TeamTable.tsx";
import { Page } from "../../ui/Page.tsx";

export const TeamsPage = () => (
  <Page title={useTranslation().t("shell.teams")}>
    <TeamTable />
  </Page>
);
