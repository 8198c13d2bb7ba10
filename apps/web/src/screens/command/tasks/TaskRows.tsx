import type { Id, Task } from "@gripboard/contract";
import { Button, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { decisionsOf } from "../../../features/coordination/meetings.tsx";
import { Deadline, useTaskText } from "../../../features/coordination/tasks.tsx";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useDepartments, useUsers } from "../../../server/directory.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { Dialog } from "../../../ui/Dialog.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { Row, Rows } from "../../../ui/Section.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { TimeField } from "../../../ui/TimeField.tsx";
import { useForm } from "../../../ui/useForm.ts";

export function TaskRows({ tasks }: { tasks: Task[] }) {
  const { t } = useTranslation();
  const { incident, mayDispatch } = useIncidentContext();
  const { titleOf, ownerOf } = useTaskText();
  const finish = useCommand("finishTask");
  const reopen = useCommand("reopenTask");
  // The form stays open when a colleague finishes its task, so that its text isn't lost.
  const [editedId, setEditedId] = useState<Id>();
  const edited = incident.tasks.find(({ id }) => id === editedId);
  const button = (task: Task, label: string, onClick: () => void, variant = "subtle") => (
    <Button size="compact-sm" variant={variant} flex="none" aria-label={`${label}: ${titleOf(task)}`} onClick={onClick}>
      {label}
    </Button>
  );
  return (
    <>
      <Rows empty={t("tasks.none")}>
        {tasks.map((task) => {
          const params = { id: task.id };
          const decision = incident.notes.find(({ id }) => id === task.decisionId)?.text;
          return (
            <Row
              key={task.id}
              title={titleOf(task)}
              detail={joinDetails(ownerOf(task), decision && `${t("notes.kinds.decision")}: ${decision}`)}
              aside={<Deadline task={task} />}
              past={task.state !== "open"}
            >
              {mayDispatch && task.state === "open" && (
                <>
                  {button(task, t("common.edit"), () => setEditedId(task.id))}
                  {button(task, t("tasks.drop"), () => finish.send({ params, body: { state: "dropped" } }))}
                  {button(task, t("tasks.states.done"), () => finish.send({ params, body: {} }), "default")}
                </>
              )}
              {mayDispatch &&
                task.state !== "open" &&
                button(task, t("tasks.reopen"), () => reopen.send({ params, body: {} }))}
            </Row>
          );
        })}
      </Rows>
      {edited && (
        <Dialog title={t("tasks.edit")} onClose={() => setEditedId(undefined)}>
          <OwnedTaskForm task={edited} onClose={() => setEditedId(undefined)} />
        </Dialog>
      )}
    </>
  );
}

type Origin = { meetingId?: Id; decisionId?: Id };

export function AddTaskButton({ variant, ...origin }: Origin & { variant?: string }) {
  const { t } = useTranslation();
  return (
    useIncidentContext().mayDispatch && (
      <DialogButton label={t("tasks.add")} title={t("tasks.add")} variant={variant ?? "default"}>
        {(close) => <OwnedTaskForm {...origin} onClose={close} />}
      </DialogButton>
    )
  );
}

const OWNER_FIELDS = ["functionCode", "ownerId", "departmentId"] as const;

/** The three kinds of owner share one list, whose values are a field's name and its value. */
function ownerFields(owner: string | null) {
  const [field, value = ""] = owner?.split(" ") ?? [];
  const idFor = (name: string) => (field === name ? Number(value) : null);
  return {
    functionCode: field === "functionCode" ? value : null,
    ownerId: idFor("ownerId"),
    departmentId: idFor("departmentId"),
  };
}

function OwnedTaskForm({ task, meetingId, decisionId, onClose }: Origin & { task?: Task; onClose(): void }) {
  const { t } = useTranslation();
  const { options } = useLookups();
  const { incident, params } = useIncidentContext();
  const { titleOf } = useTaskText();
  const { data: users = [] } = useUsers();
  const { data: departments = [] } = useDepartments();
  const owners = [
    ...options("functions", task?.functionCode).map(({ value, label }) => ({ value: `functionCode ${value}`, label })),
    ...users.map(({ id, name }) => ({ value: `ownerId ${id}`, label: name })),
    ...departments.map(({ id, name }) => ({ value: `departmentId ${id}`, label: name })),
  ];
  const live = {
    title: task ? titleOf(task) : "",
    owner: OWNER_FIELDS.flatMap((field) => (task?.[field] ? `${field} ${task[field]}` : []))[0] ?? null,
    dueAt: task?.dueAt ?? null,
    decisionId: task?.decisionId ?? decisionId ?? null,
  };
  const describe = {
    owner: (owner: string | null) => owners.find(({ value }) => value === owner)?.label ?? t("tasks.nobody"),
  };
  const form = useForm(`owned task #${params.id} ${task?.id} ${decisionId}`, live, {
    isEdit: Boolean(task),
    describe,
    onDone: onClose,
  });
  const { owner, ...values } = form.values;
  const { owner: newOwner, ...edits } = form.edits;
  const decisions = decisionsOf(incident).map(({ id, text = "" }) => ({ value: id, label: text.slice(0, 100) }));
  const clearing = { clearable: true, clearButtonProps: { "aria-label": t("common.remove") } };
  return (
    <CommandForm
      route={task ? "editTask" : "createTask"}
      timeLabel={false}
      form={form}
      request={() =>
        task
          ? { params: { id: task.id }, body: { ...edits, ...(newOwner !== undefined && ownerFields(owner)) } }
          : { params, body: { ...values, ...ownerFields(owner), meetingId } }
      }
    >
      <TextInput label={t("tasks.what")} {...form.text("title")} maxLength={500} required data-autofocus />
      <SelectField
        label={t("fields.ownerId")}
        placeholder={t("tasks.ownerHint")}
        data={owners}
        limit={100}
        {...form.choice("owner")}
        searchable
        {...clearing}
      />
      <TimeField label={t("fields.dueAt")} {...form.choice("dueAt")} direction="future" />
      {decisions.length > 0 && (
        <SelectField label={t("fields.decisionId")} data={decisions} {...form.choice("decisionId")} {...clearing} />
      )}
    </CommandForm>
  );
}
