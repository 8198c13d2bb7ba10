import { nextStatuses, STEPS, type Team, type TeamStatus } from "@gripboard/contract";
import { useDebouncedValue } from "@mantine/hooks";
import { notifications } from "@mantine/notifications";
import { Spotlight } from "@mantine/spotlight";
import { IconMapPin } from "@tabler/icons-react";
import { type ReactNode, useEffect, useEffectEvent } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { useLocalWorld, useRegionId, useWorld } from "../live/store.ts";
import { explain } from "../server/explain.ts";
import { useLookups } from "../server/lookups.ts";
import { useCommand } from "../server/useCommand.ts";
import { useRead } from "../server/useRead.ts";
import { useMay } from "../session/session.ts";
import { Glyph, StatusMark } from "../ui/marks.tsx";
import { useTimeFormat } from "../ui/time.tsx";
import { teamCommands, teamsLike } from "./team-command.ts";

type Finding = { key: string; label: string; description?: string; icon: ReactNode; run(): void };

const TYPING_PAUSE_MS = 120;
const PER_GROUP = 4;

export function Findings({ text }: { text: string }) {
  const { t } = useTranslation();
  const { label, titleOf } = useLookups();
  const { dayAndTime } = useTimeFormat();
  const [, navigate] = useLocation();
  const show = (search: string) => () => navigate(`/?${search}${location.hash}`);
  const [q] = useDebouncedValue(text, TYPING_PAUSE_MS);
  const enabled = q !== "" && q === text;
  const region = useRegionId();
  const records = useRead("search", { query: { q: text, region } }, { enabled });
  const addresses = useRead("searchAddresses", { query: { q: text, limit: PER_GROUP, region } }, { enabled });
  const teams = [...useLocalWorld().team.values()];

  const groups: Record<"commands" | "teams" | "incidents" | "addresses", Finding[]> = {
    commands: useStatusCommands(text, [...useWorld().team.values()]),
    incidents: (records.data?.items ?? []).map((found) => ({
      key: `${found.incidentId} ${found.callId}`,
      label: `${found.incidentId ? `#${found.incidentId}` : t("call.title")} ${titleOf(found)}`,
      description: [found.address, found.phone, !found.open && dayAndTime(found.startedAt)].filter(Boolean).join(" · "),
      icon: <Glyph name={found.open ? "call" : "available"} />,
      run: show(found.incidentId ? `incident=${found.incidentId}` : `call=${found.callId}`),
    })),
    teams: teamsLike(text.startsWith("#") ? "" : text, teams)
      .slice(0, PER_GROUP)
      .map(({ id, callSign, type, status }) => ({
        key: String(id),
        label: callSign,
        description: `${label("team-types", type)} · ${t(`status.${status}`)}`,
        icon: <StatusMark status={status} decorative />,
        run: show(`team=${id}`),
      })),
    addresses: (addresses.data?.items ?? []).map((found) => ({
      key: found.label + found.location.coordinates,
      label: found.label,
      description: found.outsideRegion ? t("regions.outside") : undefined,
      icon: <IconMapPin size="1rem" />,
      run: show(`point=${found.location.coordinates}`),
    })),
  };
  const names = (["commands", "teams", "incidents", "addresses"] as const).filter((name) => groups[name].length > 0);
  const error = records.error ?? addresses.error;
  const answered = records.data && addresses.data;

  return (
    <Spotlight.ActionsList mah="60dvh">
      {names.map((name) => (
        <Spotlight.ActionsGroup key={name} label={t(`finder.${name}`)}>
          {groups[name].map(({ key, icon, run, ...texts }) => (
            <Spotlight.Action key={key} {...texts} leftSection={icon} onClick={run} />
          ))}
        </Spotlight.ActionsGroup>
      ))}
      {error ? (
        <Spotlight.Empty>{explain(error)}</Spotlight.Empty>
      ) : (
        names.length === 0 && (
          <Spotlight.Empty>
            {t(text === "" ? "finder.examples" : answered ? "common.noMatch" : "common.loading")}
          </Spotlight.Empty>
        )
      )}
      <MarkFirst of={names[0] && groups[names[0]][0]?.key} />
    </Spotlight.ActionsList>
  );
}

/** Spotlight marks its first row when the text changes, but the server's findings come in after that. */
function MarkFirst({ of }: { of: string | undefined }) {
  const mark = useEffectEvent(() => {
    const input = document.activeElement;
    if (!document.querySelector("[data-action][data-selected]"))
      input?.dispatchEvent(new KeyboardEvent("keydown", { code: "ArrowDown", bubbles: true }));
  });
  useEffect(() => void (of && mark()), [of]);
  return null;
}

function useStatusCommands(text: string, teams: Team[]): Finding[] {
  const { t } = useTranslation();
  const { find } = useLookups();
  const mayDispatch = useMay("dispatch");
  const report = useCommand("reportStatus", {
    onDone: ({ callSign, status }) =>
      notifications.show({ color: "green", message: `${callSign}: ${t(`status.${status}`)}`, withCloseButton: false }),
  });
  const namesOf = (status: TeamStatus) => ["en", "nl"].map((lng) => t(`status.${status}`, { lng }));
  // Taking a team off its job can't be undone, so a few letters that happen to fit must not do it.
  const releases = ({ team, status }: { team: Team; status: TeamStatus }) =>
    team.assignmentId !== null && !STEPS.some((step) => step.status === status);
  const isSpeltOut = (status: TeamStatus) =>
    namesOf(status).some((name) => text.toLowerCase().endsWith(name.toLowerCase()));
  return teamCommands(text, mayDispatch ? teams : [], namesOf)
    .filter(({ team, status }) =>
      nextStatuses(team.status, find("team-types", team.type)?.carriesPatients ?? false).includes(status),
    )
    .filter((command) => !releases(command) || isSpeltOut(command.status))
    .map(({ team, status }) => ({
      key: `${team.id} ${status}`,
      label: `${team.callSign} → ${t(`status.${status}`)}`,
      description: t(releases({ team, status }) ? "finder.releases" : "finder.now", {
        status: t(`status.${team.status}`),
      }),
      icon: <StatusMark status={status} decorative />,
      run: () => report.send({ params: { id: team.id }, body: { status, assignmentId: team.assignmentId } }),
    }));
}
