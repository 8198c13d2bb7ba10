import { Tabs, Text } from "@mantine/core";
import { Fragment } from "react";
import { useTranslation } from "react-i18next";
import { useLocation, useParams } from "wouter";
import { AllTeams } from "../../features/teams/TeamTable.tsx";
import { AllTokens } from "../../features/tokens/Tokens.tsx";
import { Page } from "../../ui/Page.tsx";
import { AccessRecords } from "./audit/AccessRecords.tsx";
import { AuditTrail } from "./audit/AuditTrail.tsx";
import { Departments } from "./Departments.tsx";
import { DriveTimes } from "./DriveTimes.tsx";
import { Imports } from "./imports/Imports.tsx";
import { Jobs } from "./jobs/Jobs.tsx";
import { Lists } from "./lists/Lists.tsx";
import { MapLayers } from "./MapLayers.tsx";
import { Maps } from "./Maps.tsx";
import { Norms } from "./Norms.tsx";
import { OnCallRota } from "./OnCallRota.tsx";
import { Feeds } from "./outside/Feeds.tsx";
import { Phones } from "./outside/Phones.tsx";
import { Paging } from "./paging/Paging.tsx";
import { PersonRequest } from "./privacy/PersonRequest.tsx";
import { Retention } from "./privacy/Retention.tsx";
import { ResponsePlans } from "./ResponsePlans.tsx";
import { Divisions } from "./regions/Divisions.tsx";
import { Regions } from "./regions/Regions.tsx";
import { SigningIn } from "./SigningIn.tsx";
import { Substances } from "./Substances.tsx";
import { Timers } from "./Timers.tsx";
import { Trackers } from "./Trackers.tsx";
import { Users } from "./Users.tsx";
import { Vehicles } from "./Vehicles.tsx";
import { Webhooks } from "./webhooks/Webhooks.tsx";

const TABS = [
  { group: "map", name: "maps", Content: Maps },
  { group: "map", name: "layers", Content: MapLayers },
  { group: "map", name: "regions", Content: Regions },
  { group: "map", name: "divisions", Content: Divisions },
  { group: "organisation", name: "users", Content: Users },
  { group: "organisation", name: "departments", Content: Departments },
  { group: "organisation", name: "vehicles", Content: Vehicles },
  { group: "organisation", name: "teams", Content: AllTeams },
  { group: "organisation", name: "on-call", Content: OnCallRota },
  { group: "organisation", name: "trackers", Content: Trackers },
  { group: "organisation", name: "tokens", Content: AllTokens },
  { group: "dispatch", name: "lists", Content: Lists },
  { group: "dispatch", name: "response-plans", Content: ResponsePlans },
  { group: "dispatch", name: "substances", Content: Substances },
  { group: "dispatch", name: "timers", Content: Timers },
  { group: "dispatch", name: "norms", Content: Norms },
  { group: "dispatch", name: "drive-times", Content: DriveTimes },
  { group: "outside", name: "phones", Content: Phones },
  { group: "outside", name: "feeds", Content: Feeds },
  { group: "outside", name: "paging", Content: Paging },
  { group: "outside", name: "webhooks", Content: Webhooks },
  { group: "data", name: "imports", Content: Imports },
  { group: "data", name: "jobs", Content: Jobs },
  { group: "privacy", name: "signing-in", Content: SigningIn },
  { group: "privacy", name: "audit", Content: AuditTrail },
  { group: "privacy", name: "access", Content: AccessRecords },
  { group: "privacy", name: "person", Content: PersonRequest },
  { group: "privacy", name: "retention", Content: Retention },
] as const;

const scrollIntoView = (tab: HTMLElement | null) => tab?.scrollIntoView({ block: "nearest" });

export function AdminPage() {
  const { t } = useTranslation();
  const [, navigate] = useLocation();
  const { tab } = useParams<{ tab?: string }>();
  const current = TABS.find(({ name }) => name === tab) ?? TABS[0];
  return (
    <Tabs orientation="vertical" h="100%" value={current.name} onChange={(name) => navigate(`/admin/${name}`)}>
      <Tabs.List
        aria-label={t("shell.admin")}
        w="12rem"
        flex="none"
        pb="xs"
        style={{ flexWrap: "nowrap", overflowY: "auto" }}
      >
        {TABS.map(({ name, group }, index) => (
          <Fragment key={name}>
            {group !== TABS[index - 1]?.group && (
              <Text className="caption" px="md" pt="sm" pb={2} aria-hidden>
                {t(`admin.groups.${group}`)}
              </Text>
            )}
            <Tabs.Tab
              value={name}
              ref={name === current.name ? scrollIntoView : undefined}
              py={5}
              fw={name === current.name ? 650 : undefined}
              styles={{ tabLabel: { textAlign: "start" } }}
            >
              {t(`admin.tabs.${name}`)}
            </Tabs.Tab>
          </Fragment>
        ))}
      </Tabs.List>
      <Tabs.Panel value={current.name} miw={0}>
        <Page key={current.name} title={t(`admin.tabs.${current.name}`)}>
          <current.Content />
        </Page>
      </Tabs.Panel>
    </Tabs>
  );
}
