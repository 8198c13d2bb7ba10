import type { AidRequest } from "@gripboard/contract";
import { NEXT_REQUEST_STATES } from "@gripboard/contract";
import { Autocomplete, Button, MultiSelect, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useWorld } from "../../../live/store.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useMay } from "../../../session/session.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { Row, Rows, Section } from "../../../ui/Section.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";

const isSettled = ({ state }: AidRequest) => state === "released" || state === "refused";

export function RequestsTab() {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const { incident, mayDispatch } = useIncidentContext();
  const mayAdvance = useMay("dispatch");
  const teams = useWorld().team;
  const advance = useCommand("advanceRequest");
  const tools = mayDispatch && (
    <DialogButton label={t("requests.add")} title={t("requests.add")} variant="filled">
      {(close) => <RequestForm onClose={close} />}
    </DialogButton>
  );
  return (
    <Section title={t("requests.title")} tools={tools}>
      <Rows empty={t("requests.none")}>
        {incident.requests
          .toSorted((a, b) => Number(isSettled(a)) - Number(isSettled(b)))
          .map((request) => {
            const { id, what, askedOf, teamIds, state, stateAt } = request;
            return (
              <Row
                key={id}
                title={what}
                detail={joinDetails(
                  askedOf,
                  teamIds.map((teamId) => teams.get(teamId)?.callSign).join(", "),
                  `${t(`requests.states.${state}`)} ${compactTime(stateAt)}`,
                )}
                past={isSettled(request)}
              >
                {mayAdvance && (
                  <DialogButton label={t("common.edit")} title={`${t("common.edit")}: ${what}`} variant="subtle">
                    {(close) => <RequestForm request={request} onClose={close} />}
                  </DialogButton>
                )}
                {mayAdvance &&
                  NEXT_REQUEST_STATES[state].toReversed().map((next, index, all) => {
                    const label = t(
                      next === "released" && state !== "arrived" ? "requests.notNeeded" : `requests.states.${next}`,
                    );
                    return (
                      <Button
                        key={next}
                        size="compact-sm"
                        variant={index === all.length - 1 ? "default" : "subtle"}
                        flex="none"
                        aria-label={`${label}: ${what}`}
                        onClick={() => advance.send({ params: { id }, body: { state: next } })}
                      >
                        {label}
                      </Button>
                    );
                  })}
              </Row>
            );
          })}
      </Rows>
    </Section>
  );
}

function RequestForm({ request, onClose }: { request?: AidRequest; onClose(): void }) {
  const { t } = useTranslation();
  const { incident, params } = useIncidentContext();
  const { what = "", askedOf = "", teamIds = [] } = request ?? {};
  const form = useForm(
    `request #${params.id} ${request?.id}`,
    { what, askedOf, teamIds },
    { isEdit: Boolean(request), onDone: onClose },
  );
  const teams = [...useWorld().team.values()].filter(({ id, onRequest }) => onRequest || teamIds.includes(id));
  return (
    <CommandForm
      route={request ? "editRequest" : "makeRequest"}
      timeLabel={request ? false : undefined}
      form={form}
      request={(observedAt) => ({ params: request ? { id: request.id } : params, body: { ...form.edits, observedAt } })}
    >
      <TextInput label={t("fields.what")} {...form.text("what")} maxLength={500} required data-autofocus />
      <Autocomplete
        label={t("fields.askedOf")}
        data={[...new Set(incident.requests.map((each) => each.askedOf))]}
        {...form.choice("askedOf")}
        maxLength={200}
        required
      />
      {teams.length > 0 && (
        <MultiSelect
          label={t("requests.teams")}
          description={t("requests.teamsHint")}
          data={teams.map(({ id, callSign }) => ({ value: id, label: callSign }))}
          {...form.choice("teamIds")}
          searchable
        />
      )}
    </CommandForm>
  );
}
