import { Tabs } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLocation, useParams } from "wouter";
import { Page } from "../ui/Page.tsx";
import { Departments } from "./Departments.tsx";
import { DriveTimes } from "./DriveTimes.tsx";
import { History } from "./History.tsx";
import { Lists } from "./Lists.tsx";
import { Maps } from "./Maps.tsx";
import { ResponsePlans } from "./ResponsePlans.tsx";
import { Substances } from "./Substances.tsx";
import { Timers } from "./Timers.tsx";
import { Users } from "./Users.tsx";
import { Vehicles } from "./Vehicles.tsx";

const TABS = [
  { name: "maps", Content: Maps },
  { name: "users", Content: Users },
  { name: "departments", Content: Departments },
  { name: "vehicles", Content: Vehicles },
  { name: "response-plans", Content: ResponsePlans },
  { name: "lists", Content: Lists },
  { name: "substances", Content: Substances },
  { name: "timers", Content: Timers },
  { name: "drive-times", Content: DriveTimes },
  { name: "history", Content: History },
] as const;

export function AdminPage() {
  const { t } = useTranslation();
  const [, navigate] = useLocation();
  const { tab } = useParams<{ tab?: string }>();
  const current = TABS.find(({ name }) => name === tab) ?? TABS[0];
  return (
    <Page title={t("shell.admin")}>
      <Tabs value={current.name} onChange={(name) => navigate(`/admin/${name}`)}>
        <Tabs.List mb="md">
          {TABS.map(({ name }) => (
            <Tabs.Tab key={name} value={name}>
              {t(`admin.tabs.${name}`)}
            </Tabs.Tab>
          ))}
        </Tabs.List>
        <Tabs.Panel value={current.name}>
          <current.Content />
        </Tabs.Panel>
      </Tabs>
    </Page>
  );
}
