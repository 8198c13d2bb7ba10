import { useTranslation } from "react-i18next";
import { Route, Switch } from "wouter";
import { Desk } from "./screens/desk/Desk.tsx";
import { useRoleAllows } from "./session/session.ts";
import { Empty } from "./ui/Loaded.tsx";
import { lazyComponent } from "./ui/lazy-component.tsx";

const AccountPage = lazyComponent("AccountPage", () => import("./screens/account/AccountPage.tsx"));
const AdminPage = lazyComponent("AdminPage", () => import("./screens/admin/AdminPage.tsx"));
const AnalysisPage = lazyComponent("AnalysisPage", () => import("./screens/analysis/AnalysisPage.tsx"));
const IncidentScreen = lazyComponent("IncidentScreen", () => import("./screens/command/IncidentScreen.tsx"));
const IncidentsPage = lazyComponent("IncidentsPage", () => import("./screens/incidents/IncidentsPage.tsx"));
const OwnTasksPage = lazyComponent("OwnTasksPage", () => import("./screens/tasks/OwnTasksPage.tsx"));
const PartnerScreen = lazyComponent("PartnerScreen", () => import("./screens/command/partner/PartnerScreen.tsx"));
const PlanCard = lazyComponent("PlanCard", () => import("./screens/plans/PlanCard.tsx"));
const PlanScreen = lazyComponent("PlanScreen", () => import("./screens/plans/PlanScreen.tsx"));
const PlansPage = lazyComponent("PlansPage", () => import("./screens/plans/PlansPage.tsx"));
const ReportPage = lazyComponent("ReportPage", () => import("./screens/reports/ReportPage.tsx"));
const ShiftPage = lazyComponent("ShiftPage", () => import("./screens/shift/ShiftPage.tsx"));
const SurgeReport = lazyComponent("SurgeReport", () => import("./screens/reports/SurgeReport.tsx"));
const TeamsPage = lazyComponent("TeamsPage", () => import("./screens/teams/TeamsPage.tsx"));
const TokensPage = lazyComponent("TokensPage", () => import("./screens/tokens/TokensPage.tsx"));
const RegionWall = lazyComponent("RegionWall", () => import("./screens/wall/RegionWall.tsx"));
const Wall = lazyComponent("Wall", () => import("./screens/wall/Wall.tsx"));

/** The screens that open inside the shell, by their URL. */
export function Routes() {
  const { t } = useTranslation();
  const mayDispatch = useRoleAllows("dispatch");
  const mayAdminister = useRoleAllows("administer");
  return (
    <Switch>
      <Route path="/" component={Desk} />
      <Route path="/incidents" component={IncidentsPage} />
      <Route path="/incidents/:id/:tab?" component={IncidentScreen} />
      <Route path="/wall" component={RegionWall} />
      <Route path="/wall/:id" component={Wall} />
      <Route path="/analysis/:tab?" component={AnalysisPage} />
      <Route path="/reports/surge/:id" component={SurgeReport} />
      <Route path="/reports/:kind/:id" component={ReportPage} />
      <Route path={/^\/plans(?:\/places)?$/} component={PlansPage} />
      <Route path="/plans/:id" component={PlanScreen} />
      <Route path="/plans/:id/card" component={PlanCard} />
      <Route path="/tasks" component={OwnTasksPage} />
      <Route path="/account" component={AccountPage} />
      <Route path="/tokens" component={TokensPage} />
      {mayDispatch && <Route path="/teams" component={TeamsPage} />}
      {mayDispatch && <Route path="/shift" component={ShiftPage} />}
      {mayAdminister && <Route path="/admin/:tab?" component={AdminPage} />}
      <Route>
        <Empty>{t("shell.noSuchPage")}</Empty>
      </Route>
    </Switch>
  );
}

export const PartnerRoutes = () => (
  <Switch>
    <Route path="/account" component={AccountPage} />
    <Route path="/incidents/:id/:tab?" component={PartnerScreen} />
    <Route component={PartnerScreen} />
  </Switch>
);
