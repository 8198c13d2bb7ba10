import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { Route, Switch, useLocation, useRoute } from "wouter";
import { Desk } from "../desk/Desk.tsx";
import { connect } from "../live/connection.ts";
import { useLive } from "../live/store.ts";
import { useFollowView } from "../regions/useFollowView.ts";
import { LookupsContext } from "../server/lookups.ts";
import { useRead } from "../server/useRead.ts";
import { useRole } from "../session/session.ts";
import { Guard } from "../ui/Guard.tsx";
import { Empty, Pending } from "../ui/Loaded.tsx";
import { later } from "../ui/later.tsx";
import { ConnectionBanner } from "./Connection.tsx";
import { Header } from "./Header.tsx";
import { PaperBar } from "./Paper.tsx";
import { Signals } from "./Signals.tsx";
import css from "./shell.module.css";

const AdminPage = later("AdminPage", () => import("../admin/AdminPage.tsx"));
const AnalysisPage = later("AnalysisPage", () => import("../analysis/AnalysisPage.tsx"));
const IncidentScreen = later("IncidentScreen", () => import("../command/IncidentScreen.tsx"));
const IncidentsPage = later("IncidentsPage", () => import("../incidents/IncidentsPage.tsx"));
const PlanCard = later("PlanCard", () => import("../plans/PlanCard.tsx"));
const PlanScreen = later("PlanScreen", () => import("../plans/PlanScreen.tsx"));
const PlansPage = later("PlansPage", () => import("../plans/PlansPage.tsx"));
const ReportPage = later("ReportPage", () => import("../reports/ReportPage.tsx"));
const TeamsPage = later("TeamsPage", () => import("../teams/TeamsPage.tsx"));
const TokensPage = later("TokensPage", () => import("../tokens/TokensPage.tsx"));
const RegionWall = later("RegionWall", () => import("../wall/RegionWall.tsx"));
const Wall = later("Wall", () => import("../wall/Wall.tsx"));

export function Shell() {
  const { t } = useTranslation();
  const mayDispatch = useRole("dispatch");
  const mayAdminister = useRole("administer");
  const lookups = useRead("getLookups", {});
  const hasPicture = useLive(({ heardAtMs }) => heardAtMs !== null);
  const [isWall] = useRoute("/wall/:id?");
  const [path] = useLocation();
  useEffect(connect, []);
  const view = useFollowView();

  return (
    <LookupsContext value={lookups.data ?? null}>
      <div className={css.shell}>
        {!isWall && <Header />}
        {!isWall && <PaperBar />}
        <ConnectionBanner />
        <Signals />
        <main className={css.main}>
          {lookups.data && view.data && hasPicture ? (
            <Guard screen={path}>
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
            </Guard>
          ) : (
            <Pending query={lookups.data ? view : lookups} />
          )}
        </main>
      </div>
    </LookupsContext>
  );
}
