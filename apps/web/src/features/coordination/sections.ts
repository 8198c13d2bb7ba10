import type { Assignment, FieldView, IncidentSection, Team } from "@gripboard/contract";
import { DEFAULT_RELIEF_MINUTES, isRunning } from "@gripboard/contract";
import { MINUTE_MS } from "@gripboard/temporal";
import type { TFunction } from "i18next";
import { useWorld } from "../../live/store.ts";
import { useNow } from "../../live/useNow.ts";
import { joinDetails } from "../../ui/format.ts";
import { useIncidentContext } from "../incidents/incident-context.ts";

export type TeamOnScene = {
  team: Team;
  assignment?: Assignment;
  section?: IncidentSection;
  /** Null until the team has arrived, and once it has left with a patient. */
  onSceneMs: number | null;
  isReliefDue: boolean;
  relief?: Assignment;
};

/** The teams that are assigned or linked to the incident, each with its section and its time on scene. */
export function useTeamsOnScene(): TeamOnScene[] {
  const { incident } = useIncidentContext();
  const teams = useWorld().team;
  const nowMs = useNow(10);
  const running = incident.assignments.filter(isRunning);
  const assignments = new Map(running.map((each) => [each.teamId, each]));
  const reliefs = new Map(running.map((each) => [each.relievesId, each]));
  const links = new Map(incident.links.filter(isRunning).map((each) => [each.teamId, each]));
  const sections = new Map(
    incident.sections.filter(isRunning).flatMap((each) => each.teamIds.map((id) => [id, each] as const)),
  );
  return [...new Set([...assignments.keys(), ...links.keys()])]
    .flatMap((id) => teams.get(id ?? 0) ?? [])
    .map((team) => {
      const [assignment, section] = [assignments.get(team.id), sections.get(team.id)];
      const since = assignment ? team.status === "on-scene" && assignment.onSceneAt : links.get(team.id)?.startedAt;
      const onSceneMs = since ? Math.max(0, nowMs - Date.parse(since)) : null;
      const relief = assignment && reliefs.get(assignment.id);
      const isReliefDue = !relief && (onSceneMs ?? 0) >= (section?.reliefMinutes ?? DEFAULT_RELIEF_MINUTES) * MINUTE_MS;
      return { team, assignment, section, onSceneMs, isReliefDue, relief };
    })
    .sort((a, b) => a.team.callSign.localeCompare(b.team.callSign));
}

export const headsIn = (teams: TeamOnScene[]): number =>
  teams.reduce((sum, { team }) => sum + (team.memberCount ?? team.memberIds.length), 0);

export const describeSection = (
  { name, commander, talkGroup }: NonNullable<FieldView["section"]>,
  t: TFunction,
): string => joinDetails(name, commander, talkGroup && `${t("fields.talkGroup")} ${talkGroup}`);
