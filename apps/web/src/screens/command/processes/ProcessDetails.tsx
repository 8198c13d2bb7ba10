import { type Id, isRunning, type Link, type Process } from "@gripboard/contract";
import { Button, Group, Stack, Text, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useDepartmentNames } from "../../../features/incidents/useDepartmentNames.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { combineSets } from "../../../ui/combine-edits.ts";
import { Hint, Row, Rows } from "../../../ui/Section.tsx";
import { Period } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { DepartmentsPicker, PersonPicker } from "../controls/pickers.tsx";

type Step =
  { form: "start" } | { form: "departments" | "person" | "end"; run: Process } | { form: "release"; link: Link };

/** Lists every run of one process, with its departments and people. An open form replaces the list. */
export function ProcessDetails({ code }: { code: string }) {
  const { t } = useTranslation();
  const { incident, mayCoordinate } = useIncidentContext();
  const namesOf = useDepartmentNames();
  const [step, setStep] = useState<Step>();
  const runs = incident.processes
    .filter((run) => run.code === code)
    .sort((a, b) => b.startedAt.localeCompare(a.startedAt));
  const button = (label: string, next: Step, variant = "default") =>
    mayCoordinate && (
      <Button size="compact-sm" variant={variant} onClick={() => setStep(next)}>
        {label}
      </Button>
    );
  if (step) return <StepForm code={code} step={step} onClose={() => setStep(undefined)} />;

  return (
    <Stack>
      {!runs.some(isRunning) && (
        <Group justify="space-between">
          <Hint>{t("processes.notRunning")}</Hint>
          {button(t("processes.start"), { form: "start" }, "filled")}
        </Group>
      )}
      {runs.map((run) => (
        <Stack key={run.id} gap={6}>
          <Group gap={6}>
            <Text fw={650} flex={1}>
              {t(isRunning(run) ? "processes.running" : "processes.ran")} <Period of={run} />
            </Text>
            {isRunning(run) && button(t("processes.involve"), { form: "person", run })}
            {isRunning(run) && button(t("processes.end"), { form: "end", run })}
          </Group>
          <Rows>
            {[
              <Row key="departments" title={namesOf(run)} detail={t("processes.responsible")} past={!isRunning(run)}>
                {button(t("common.edit"), { form: "departments", run }, "subtle")}
              </Row>,
              ...incident.links
                .filter(({ processId }) => processId === run.id)
                .map((link) => (
                  <Row
                    key={link.id}
                    title={link.name}
                    detail={link.role}
                    aside={<Period of={link} />}
                    past={!isRunning(link)}
                  >
                    {isRunning(link) && button(t("links.end"), { form: "release", link }, "subtle")}
                  </Row>
                )),
            ]}
          </Rows>
        </Stack>
      ))}
    </Stack>
  );
}

type Values = { departmentIds: Id[]; userId: Id | null; role: string };

function StepForm({ code, step, onClose }: { code: string; step: Step; onClose(): void }) {
  const { t } = useTranslation();
  const { incident, params } = useIncidentContext();
  const run = incident.processes.find(({ id }) => "run" in step && id === step.run.id);
  const initial: Values = { departmentIds: run?.departmentIds ?? [], userId: null, role: "" };
  const form = useForm(
    `process #${incident.id} ${code} ${step.form} ${run?.id ?? ("link" in step && step.link.id)}`,
    initial,
    { isEdit: step.form === "departments", combine: { departmentIds: combineSets }, onDone: onClose },
  );
  const { values, text, choice } = form;
  const { departmentIds, userId, role } = values;
  const ending = (id: Id) => (observedAt: string | undefined) => ({ params: { id }, body: { observedAt } });

  switch (step.form) {
    case "start":
      return (
        <CommandForm
          route="startProcess"
          submitLabel={t("processes.start")}
          request={(observedAt) => ({
            params,
            body: { code, observedAt, ...(departmentIds.length > 0 && { departmentIds }) },
          })}
          form={form}
        >
          <DepartmentsPicker {...choice("departmentIds")} description={t("processes.leadHint")} />
        </CommandForm>
      );
    case "departments":
      return (
        <CommandForm
          route="editProcess"
          timeLabel={false}
          request={() => ({ params: { id: step.run.id }, body: { departmentIds } })}
          form={form}
        >
          <DepartmentsPicker {...choice("departmentIds")} />
        </CommandForm>
      );
    case "person":
      return (
        <CommandForm
          route="createLink"
          timeLabel={t("links.from")}
          request={(observedAt) => ({
            params,
            body: {
              kind: "person" as const,
              userId: userId ?? 0,
              processId: step.run.id,
              role: role.trim() || null,
              observedAt,
            },
          })}
          form={form}
        >
          <PersonPicker label={t("links.kinds.person")} {...choice("userId")} required />
          <TextInput label={t("fields.role")} {...text("role")} maxLength={200} />
        </CommandForm>
      );
    case "end":
      return (
        <CommandForm route="endProcess" submitLabel={t("processes.end")} request={ending(step.run.id)} form={form} />
      );
    case "release":
      return (
        <CommandForm
          route="endLink"
          submitLabel={`${t("links.end")}: ${step.link.name}`}
          request={ending(step.link.id)}
          form={form}
        />
      );
  }
}
