import { Tabs } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import frame from "../../ui/layout.module.css";
import css from "./editor/editor.module.css";
import { PlanList } from "./PlanList.tsx";
import { Places } from "./places/Places.tsx";

export function PlansPage() {
  const { t } = useTranslation();
  const [path, navigate] = useLocation();
  const tab = path === "/plans/places" ? "places" : "plans";
  return (
    <Tabs
      className={css.screen}
      value={tab}
      onChange={(next) => navigate((next === "places" ? "/plans/places" : "/plans") + location.hash)}
    >
      <Tabs.List style={{ gridArea: "header" }} className={frame.tabs} px="xs">
        <Tabs.Tab value="plans">{t("plans.title")}</Tabs.Tab>
        <Tabs.Tab value="places">{t("admin.places")}</Tabs.Tab>
      </Tabs.List>
      <Tabs.Panel value={tab} display="contents">
        {tab === "places" ? <Places /> : <PlanList />}
      </Tabs.Panel>
    </Tabs>
  );
}
