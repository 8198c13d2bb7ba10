import { MapTab } from "./areas/MapTab.tsx";
import { BriefingTab } from "./briefing/BriefingTab.tsx";
import { CasualtiesTab } from "./casualties/CasualtiesTab.tsx";
import { HazmatTab } from "./hazmat/HazmatTab.tsx";
import { LogTab } from "./LogTab.tsx";
import { MeetingsTab } from "./meetings/MeetingsTab.tsx";
import { OverviewTab } from "./overview/OverviewTab.tsx";
import { PartnersTab } from "./partner/PartnersTab.tsx";
import { HospitalsTab } from "./persons/HospitalsTab.tsx";
import { PersonsTab } from "./persons/PersonsTab.tsx";
import { ProcessesTab } from "./processes/ProcessesTab.tsx";
import { PublicTab } from "./public/PublicTab.tsx";
import { RequestsTab } from "./resources/RequestsTab.tsx";
import { ResourcesTab } from "./resources/ResourcesTab.tsx";
import { SectionsTab } from "./sections/SectionsTab.tsx";
import { TasksTab } from "./tasks/TasksTab.tsx";

/** `usesMap` marks the tabs whose work is done on the map, which is then large. */
export const TAB_GROUPS = [
  {
    name: "situation",
    tabs: [
      { name: "overview", Content: OverviewTab },
      { name: "picture", Content: BriefingTab },
      { name: "log", Content: LogTab },
    ],
  },
  {
    name: "command",
    tabs: [
      { name: "meetings", Content: MeetingsTab },
      { name: "tasks", Content: TasksTab },
      { name: "processes", Content: ProcessesTab },
      { name: "partners", Content: PartnersTab },
      { name: "public", Content: PublicTab },
    ],
  },
  {
    name: "people",
    tabs: [
      { name: "persons", Content: PersonsTab },
      { name: "casualties", Content: CasualtiesTab },
      { name: "hospitals", Content: HospitalsTab },
    ],
  },
  {
    name: "teams",
    tabs: [
      { name: "sections", Content: SectionsTab },
      { name: "requests", Content: RequestsTab },
      { name: "resources", Content: ResourcesTab },
    ],
  },
  {
    name: "area",
    tabs: [
      { name: "map", Content: MapTab, usesMap: true },
      { name: "hazmat", Content: HazmatTab, usesMap: true },
    ],
  },
] as const;

export type Tab = (typeof TAB_GROUPS)[number]["tabs"][number];

export const tabNamed = (name: string | undefined): Tab =>
  TAB_GROUPS.flatMap(({ tabs }): readonly Tab[] => tabs).find((tab) => tab.name === name) ?? TAB_GROUPS[0].tabs[0];
