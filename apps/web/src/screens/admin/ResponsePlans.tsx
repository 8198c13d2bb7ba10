import type { PlannedAction } from "@gripboard/contract";
import { Anchor, Group, NativeSelect, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { NeedsField, PriorityField } from "../../features/incidents/ActionFields.tsx";
import { useLookups } from "../../server/lookups.ts";
import { useCommand } from "../../server/useCommand.ts";
import { DataTable } from "../../ui/DataTable.tsx";
import { Dialog } from "../../ui/Dialog.tsx";
import { Form } from "../../ui/Form.tsx";
import { ListField } from "../../ui/ListField.tsx";
import { useFields } from "../../ui/useFields.ts";

type Cell = { type: string; scale: string };

export function ResponsePlans() {
  const { t } = useTranslation();
  const { active, label, labelOf, planOf } = useLookups();
  const [editing, setEditing] = useState<Cell>();
  const describe = ({ kind, priority, needs }: PlannedAction) =>
    `${priority}: ${needs.map(({ type, count }) => `${count} × ${label("team-types", type)}`).join(", ") || label("action-kinds", kind)}`;

  const columns = active("scales").map((scale) => ({
    label: labelOf(scale),
    cell: ({ code }: { code: string }) => (
      <Anchor
        component="button"
        size="xs"
        ta="left"
        c="inherit"
        mih={24}
        className="typed"
        onClick={() => setEditing({ type: code, scale: scale.code })}
      >
        {planOf(code, scale.code).map(describe).join("\n") || t("plan.empty")}
      </Anchor>
    ),
  }));
  return (
    <Stack gap="sm">
      <Text size="sm">{t("plan.intro")}</Text>
      <DataTable
        rows={active("call-types")}
        columns={[{ label: t("fields.callType"), cell: (type) => <b>{labelOf(type)}</b> }, ...columns]}
        keyOf={({ code }) => code}
        empty={t("common.noMatch")}
      />
      {editing && (
        <Dialog
          title={`${label("call-types", editing.type)}, ${label("scales", editing.scale).toLowerCase()}`}
          onClose={() => setEditing(undefined)}
        >
          <PlanForm cell={editing} onClose={() => setEditing(undefined)} />
        </Dialog>
      )}
    </Stack>
  );
}

function PlanForm({ cell, onClose }: { cell: Cell; onClose(): void }) {
  const { t } = useTranslation();
  const { active, labelOf, planOf, find } = useLookups();
  const { values, choice, done } = useFields(
    `plan ${cell.type} ${cell.scale}`,
    { actions: planOf(cell.type, cell.scale) },
    onClose,
  );
  const save = useCommand("setResponsePlan", { onDone: done, inlineError: true });
  const unused = active("action-kinds").filter(({ code }) => !values.actions.some(({ kind }) => kind === code));
  const blank = (kind: string): PlannedAction => ({
    kind,
    priority: find("action-kinds", kind)?.defaultPriority ?? "",
    needs: [],
  });

  return (
    <Form
      command={save}
      submitLabel={t("common.save")}
      onSubmit={() => save.send({ params: cell, body: values })}
      onCancel={done}
    >
      <ListField
        label={t("incident.actions")}
        addLabel={t("incident.addAction")}
        blank={unused[0] && blank(unused[0].code)}
        items={values.actions}
        onChange={choice("actions").onChange}
      >
        {(action, edit) => (
          <Stack gap={4} p="xs" bg="var(--sunken)" bdrs="sm">
            <Group gap="xs" wrap="nowrap">
              <NativeSelect
                size="xs"
                flex={1}
                aria-label={t("fields.service")}
                data={active("action-kinds")
                  .filter((kind) => kind.code === action.kind || unused.includes(kind))
                  .map((kind) => ({ value: kind.code, label: labelOf(kind) }))}
                value={action.kind}
                onChange={({ target }) => edit(blank(target.value))}
              />
              <PriorityField action={action} onChange={edit} />
            </Group>
            <NeedsField action={action} onChange={edit} />
          </Stack>
        )}
      </ListField>
    </Form>
  );
}
