import type { Person } from "@gripboard/contract";
import { groupBy, withoutDoubles } from "@gripboard/contract";
import { Radio, SegmentedControl, Stack } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { labelOfPerson } from "../../../features/coordination/persons.tsx";
import { useTeamsOnScene } from "../../../features/coordination/sections.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { LogLines } from "../../../features/log/LogLines.tsx";
import { useLog } from "../../../features/log/useLog.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useRead } from "../../../server/useRead.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { Dialog } from "../../../ui/Dialog.tsx";
import { formatMinutes, joinDetails } from "../../../ui/format.ts";
import { Loaded } from "../../../ui/Loaded.tsx";
import { Hint } from "../../../ui/Section.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { JoinForm, PersonForm } from "./PersonForm.tsx";

export function PersonDialog({ person, onClose }: { person: Person; onClose(): void }) {
  const { t } = useTranslation();
  const { mayDispatch } = useIncidentContext();
  const [step, setStep] = useState<"details" | "transport" | "join" | "history">(mayDispatch ? "details" : "history");
  const steps = ["details", "transport", "join", "history"] as const;
  return (
    <Dialog title={labelOfPerson(person, t)} size="lg" onClose={onClose}>
      <Stack gap="sm">
        {mayDispatch && (
          <SegmentedControl
            data={steps.map((value) => ({ value, label: t(`persons.steps.${value}`) }))}
            value={step}
            onChange={setStep}
          />
        )}
        {step === "details" && <PersonForm person={person} onClose={onClose} />}
        {step === "transport" && <TransportForm person={person} onClose={onClose} />}
        {step === "join" && <JoinForm person={person} onClose={onClose} />}
        {step === "history" && <PersonHistory person={person} />}
      </Stack>
    </Dialog>
  );
}

function PersonHistory({ person }: { person: Person }) {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const { incident } = useIncidentContext();
  const ids = [person.id, ...incident.persons.flatMap(({ id, joinedToId }) => (joinedToId === person.id ? id : []))];
  return (
    <>
      <Loaded query={useLog(incident)}>
        {(lines) => (
          <LogLines lines={lines.filter(({ entry }) => entry.entity === "person" && ids.includes(entry.id))} />
        )}
      </Loaded>
      <Hint>{t("persons.registeredAt", { time: compactTime(person.registeredAt) })}</Hint>
    </>
  );
}

/** Proposes an ambulance that has no patient yet, and the nearest hospital with a free place. */
function TransportForm({ person, onClose }: { person: Person; onClose(): void }) {
  const { t } = useTranslation();
  const { find } = useLookups();
  const { persons } = useIncidentContext().incident;
  const aboard = groupBy(withoutDoubles(persons), ({ assignmentId }) => assignmentId);
  const ambulances = useTeamsOnScene().flatMap(({ team, assignment }) => {
    if (!assignment || !find("team-types", team.type)?.carriesPatients) return [];
    const count = aboard.get(assignment.id)?.length ?? 0;
    const label = joinDetails(team.callSign, t(`status.${team.status}`), count > 0 && t("persons.aboard", { count }));
    return { value: assignment.id, label, isWaiting: count === 0 && team.status === "on-scene" };
  });
  const [proposedId] = useState(person.assignmentId ?? ambulances.find(({ isWaiting }) => isWaiting)?.value ?? null);
  const form = useForm(
    `transport ${person.id}`,
    { assignmentId: proposedId, hospitalId: person.hospitalId },
    { onDone: onClose },
  );
  const assignmentId = form.values.assignmentId ?? 0;
  const params = { id: person.id };
  const query = useRead(
    "proposeHospitals",
    { params, query: { assignmentId } },
    { enabled: assignmentId > 0, everyMs: 10_000 },
  );
  const hospitalId = form.values.hospitalId ?? query.data?.items[0]?.hospitalId;
  if (ambulances.length === 0) return <Hint>{t("persons.noAmbulance")}</Hint>;
  return (
    <CommandForm
      route="transportPerson"
      submitLabel={t("persons.putAboard")}
      form={form}
      request={(observedAt) => ({ params, body: { assignmentId, hospitalId, observedAt } })}
    >
      <SelectField
        label={t("persons.steps.transport")}
        data={ambulances.map(({ value, label }) => ({ value, label }))}
        {...form.choice("assignmentId")}
        allowDeselect={false}
        required
      />
      {assignmentId > 0 && (
        <Loaded query={query}>
          {({ items }) => (
            <Radio.Group
              label={t("assignment.hospital")}
              value={String(hospitalId)}
              onChange={(id) => form.update({ hospitalId: Number(id) })}
            >
              <Stack gap={8} mt={4}>
                {items.map(({ hospitalId: id, name, seconds, freePlaces }) => (
                  <Radio
                    key={id}
                    value={String(id)}
                    label={name ?? `#${id}`}
                    description={joinDetails(
                      freePlaces === null
                        ? t("hospitals.noOffer")
                        : t(freePlaces > 0 ? "hospitals.freeFor" : "hospitals.fullFor", {
                            total: freePlaces,
                            triage: person.triage,
                          }),
                      seconds !== null && formatMinutes(seconds * 1000, t),
                    )}
                  />
                ))}
              </Stack>
            </Radio.Group>
          )}
        </Loaded>
      )}
    </CommandForm>
  );
}
