import { useTranslation } from "react-i18next";
import { TeamRegister } from "../../features/teams/TeamRegister.tsx";
import { Page } from "../../ui/Page.tsx";

export const TeamsPage = () => (
  <Page title={useTranslation().t("shell.teams")}>
    <TeamRegister />
  </Page>
);
