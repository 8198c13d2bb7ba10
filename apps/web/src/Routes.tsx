import { useTranslation } from "react-i18next";
import { Route, Switch } from "wouter";
import { Desk } from "./screens/desk/Desk.tsx";
import { useRole } from "./session/session.ts";
import { Empty } from "./ui/Loaded.tsx";
import { later } from "./ui/later.tsx";

const AdminPage = later("AdminPage", () => import("./screens/admin/AdminPage.tsx"));
const AnalysisPage = later("AnalysisPage", () => import("./screens/analysis/AnalysisPage.tsx"));
const IncidentScreen = later("IncidentScreen", () => import("./screens/command/IncidentScreen.tsx"));
const IncidentsPage = later("IncidentsPage", () => import("./screens/incidents/IncidentsPage.tsx"));
const PlanCard = later("PlanCard", () => import("./screens/plans/PlanCard.tsx"));
const PlanScreen = later("PlanScreen", () => import("./screens/plans/PlanScreen.tsx"));
const PlansPage = later("PlansPage", () => import("./screens/plans/PlansPage.tsx"));
const ReportPage = later("ReportPage", () => import("./screens/reports/ReportPage.tsx"));
const TeamsPage = later("TeamsPage", () => import("./screens/teams/TeamsPage.tsx"));
const TokensPage = later("TokensPage", () => import("./screens/tokens/TokensPage.tsx"));
const RegionWall = later("RegionWall", () => import("./screens/wall/RegionWall.tsx"));
const Wall = later("Wall", () => import("./screens/wall/Wall.tsx"));

/** The screens that open inside the shell, by their URL. */
export function Routes() {
  const { t } = useTranslation();
  const mayDispatch = useRole("dispatch");
  const mayAdminister = useRole("administer");
  return (
    <Switch>
      <Route path="/" component={Desk} />
      <Route path="/incidents" component={IncidentsPage} />
      <Route path="/incidents/:id/:tab?" component={IncidentScreen} />
      <Route path="/wall" component={RegionWall} />
      <Route path="/wall/:id" component={Wall} />
      <Route path="/analysis/:tab?" component={AnalysisPage} />
      <Route path="/reports/:kind/:id" component={ReportPage} />
      <Route path={/^\/plans(?:\/places)?$/} component={PlansPage} />
      <Route path="/plans/:id" component={PlanScreen} />
      <Route path="/plans/:id/card" component={PlanCard} />
      <Route path="/tokens" component={TokensPage} />
      {mayDispatch && <Route path="/teams" component={TeamsPage} />}
      {mayAdminister && <Route path="/admin/:tab?" component={AdminPage} />}
      <Route>
        <Empty>{t("shell.noSuchPage")}</Empty>
      </Route>
    </Switch>
  );
}
