import { isRunning, type Team } from "@gripboard/contract";
import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useIncidentResources } from "../../../features/incidents/useIncidentResources.ts";
import { DisbandButton } from "../../../features/teams/DisbandButton.tsx";
import { TeamForm } from "../../../features/teams/TeamForm.tsx";
import { useLive, useWorld } from "../../../live/store.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { ServiceBadge, StatusBadge } from "../../../ui/badges.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { Row, Rows, Section } from "../../../ui/Section.tsx";
import { EndButton } from "../controls/EndButton.tsx";
import { ScopeSwitch } from "../controls/pickers.tsx";
import { showOnMap } from "../state/tools.ts";
import { useView } from "../state/useView.ts";

export function Teams() {
  const { t } = useTranslation();
  const { incident, mayDispatch } = useIncidentContext();
  const { teamIds } = useIncidentResources();
  const { all } = useView().view;
  const teams = [...useWorld().team.values()]
    .filter(({ id }) => all || teamIds.has(id))
    .sort((a, b) => Number(teamIds.has(b.id)) - Number(teamIds.has(a.id)) || a.callSign.localeCompare(b.callSign));
  const tools = (
    <>
      <ScopeSwitch />
      {mayDispatch && incident.state === "open" && (
        <DialogButton label={t("links.formTeam")} title={t("links.formTeam")} ml="xs">
          {(close) => <TeamForm incident={incident} onClose={close} />}
        </DialogButton>
      )}
    </>
  );
  return (
    <Section title={t("shell.teams")} tools={tools}>
      <Rows empty={t("links.noTeams")}>
        {teams.map((team) => (
          <TeamRow key={team.id} team={team} belongs={teamIds.has(team.id)} />
        ))}
      </Rows>
    </Section>
  );
}

function TeamRow({ team, belongs }: { team: Team; belongs: boolean }) {
  const { t } = useTranslation();
  const { label, serviceOfTeam } = useLookups();
  const { incident, params, mayCoordinate, mayDispatch } = useIncidentContext();
  const createLink = useCommand("createLink");
  const { id, callSign, type, status, memberCount, formedAt, assignmentId } = team;
  const link = incident.links.find((each) => each.teamId === id && isRunning(each));
  const wasFormedHere = incident.links.some(({ teamId, startedAt }) => teamId === id && startedAt === formedAt);
  function show(): void {
    const position = useLive.getState().positions.get(id);
    if (position) showOnMap(position.location);
  }
  return (
    <Row
      icon={
        <>
          <StatusBadge status={status} decorative />
          <ServiceBadge service={serviceOfTeam(type)} />
        </>
      }
      title={callSign}
      aside={joinDetails(
        label("team-types", type),
        memberCount && t("links.people", { count: memberCount }),
        t(`status.${status}`),
      )}
      past={!belongs}
      onSelect={show}
    >
      {mayDispatch && wasFormedHere && !assignmentId && <DisbandButton team={team} />}
      {mayCoordinate && link && !wasFormedHere && (
        <EndButton route="endLink" id={link.id} label={t("links.end")} name={callSign} />
      )}
      {mayCoordinate && !belongs && (
        <Button
          size="compact-sm"
          variant="subtle"
          aria-label={`${t("links.link")}: ${callSign}`}
          loading={createLink.busy}
          onClick={() => createLink.send({ params, body: { kind: "team", teamId: id } })}
        >
          {t("links.link")}
        </Button>
      )}
    </Row>
  );
}
