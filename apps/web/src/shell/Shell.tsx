import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { Route, Switch, useRoute } from "wouter";
import { AdminPage } from "../admin/AdminPage.tsx";
import { AnalysisPage } from "../analysis/AnalysisPage.tsx";
import { IncidentScreen } from "../command/IncidentScreen.tsx";
import { Desk } from "../desk/Desk.tsx";
import { IncidentsPage } from "../incidents/IncidentsPage.tsx";
import { connect } from "../live/connection.ts";
import { useLive } from "../live/store.ts";
import { PlanCard } from "../plans/PlanCard.tsx";
import { PlanScreen } from "../plans/PlanScreen.tsx";
import { PlansPage } from "../plans/PlansPage.tsx";
import { useFollowView } from "../regions/useFollowView.ts";
import { ReportPage } from "../reports/ReportPage.tsx";
import { LookupsContext } from "../server/lookups.ts";
import { useRead } from "../server/useRead.ts";
import { useRole } from "../session/session.ts";
import { TeamsPage } from "../teams/TeamsPage.tsx";
import { TokensPage } from "../tokens/TokensPage.tsx";
import { Empty, Pending } from "../ui/Loaded.tsx";
import { RegionWall } from "../wall/RegionWall.tsx";
import { Wall } from "../wall/Wall.tsx";
import { ConnectionBanner } from "./Connection.tsx";
import { Header } from "./Header.tsx";
import { PaperBar } from "./Paper.tsx";
import { Signals } from "./Signals.tsx";
import css from "./shell.module.css";

export function Shell() {
  const { t } = useTranslation();
  const [mayDispatch, mayAdminister] = [useRole("dispatch"), useRole("administer")];
  const lookups = useRead("getLookups", {});
  const hasPicture = useLive(({ heardAtMs }) => heardAtMs !== null);
  const [isWall] = useRoute("/wall/:id?");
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
          ) : (
            <Pending query={lookups.data ? view : lookups} />
          )}
        </main>
      </div>
    </LookupsContext>
  );
}
