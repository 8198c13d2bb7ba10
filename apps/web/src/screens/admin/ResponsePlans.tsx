import type { PlannedAction } from "@gripboard/contract";
import { Anchor, Group, NativeSelect, Stack, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { NeedsField, PriorityField } from "../../features/incidents/ActionFields.tsx";
import { useLookups } from "../../server/lookups.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { DataTable } from "../../ui/DataTable.tsx";
import { Dialog } from "../../ui/Dialog.tsx";
import { ListField } from "../../ui/ListField.tsx";
import { useForm } from "../../ui/useForm.ts";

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
  const { active, labelOf, planOf, defaultPriorityOf } = useLookups();
  const form = useForm(
    `plan ${cell.type} ${cell.scale}`,
    { actions: planOf(cell.type, cell.scale) },
    { isEdit: true, onDone: onClose },
  );
  const { values, choice } = form;
  const unused = active("action-kinds").filter(({ code }) => !values.actions.some(({ kind }) => kind === code));
  const blank = (kind: string): PlannedAction => ({
    kind,
    priority: defaultPriorityOf(kind),
    needs: [],
  });

  return (
    <CommandForm form={form} route="setResponsePlan" timeLabel={false} request={() => ({ params: cell, body: values })}>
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
    </CommandForm>
  );
}
