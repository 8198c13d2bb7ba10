import { changeKind, type Plan, type PlanFields } from "@gripboard/contract";
import { Group, Select, Textarea, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useUsers } from "../../../server/directory.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useSession } from "../../../session/session.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { useFields } from "../../../ui/useFields.ts";
import { wallClockAt } from "../../../ui/zoned-time.ts";

type Chosen = "type" | "matrixCode" | "changeKind" | "handlerId" | "finisherId";

/** Only the fields that the user touched are sent, so that a colleague's edits to other fields are kept. */
export function DetailsForm({ plan, onClose }: { plan: Plan; onClose(): void }) {
  const { t } = useTranslation();
  const { options } = useLookups();
  const { timeZone } = useSession();
  const users = useUsers().data ?? [];
  const { values: edits, update, done } = useFields<PlanFields>(`plan ${plan.id}`, {}, onClose);
  const dayOf = (instant: string | null, shiftMs: number) =>
    instant && wallClockAt(Date.parse(instant) + shiftMs, timeZone)[0];
  const values = { ...plan, validFrom: dayOf(plan.validFrom, 0), validTo: dayOf(plan.validTo, -1), ...edits };
  const text = (field: "registerId" | "particulars" | "validFrom" | "validTo") => ({
    label: t(`plans.fields.${field}`),
    value: values[field] ?? "",
    onChange: ({ target }: { target: { value: string } }) => update({ [field]: target.value || null }),
  });
  const nameOf = (field: Chosen) => t(`plans.fields.${field}`);
  const choice = <Field extends Chosen>(field: Field) => ({
    label: nameOf(field),
    value: values[field],
    onChange: (value: unknown) => update({ [field]: value }),
  });
  const people = users.map(({ id, name }) => ({ value: id, label: name }));
  return (
    <CommandForm
      route="editPlan"
      timeLabel={false}
      request={() => ({ params: { id: plan.id }, body: edits })}
      onDone={done}
    >
      <TextInput
        label={t("plans.fields.name")}
        value={values.name}
        onChange={({ target }) => update({ name: target.value })}
        maxLength={200}
        required
      />
      <Textarea {...text("particulars")} maxLength={10_000} autosize minRows={2} />
      <Group grow gap="xs">
        <Select {...choice("type")} data={options("plan-types")} allowDeselect={false} />
        <TextInput {...text("registerId")} maxLength={64} />
        <Select
          {...choice("matrixCode")}
          data={options("matrix-codes").map(({ value, label }) => ({ value, label: `${value} ${label}` }))}
        />
      </Group>
      <Group grow gap="xs">
        <TextInput type="date" {...text("validFrom")} />
        <TextInput type="date" {...text("validTo")} />
      </Group>
      <Group grow gap="xs">
        <Select
          {...choice("changeKind")}
          data={changeKind.options.map((value) => ({ value, label: t(`plans.changeKinds.${value}`) }))}
          allowDeselect={false}
        />
        <Select {...choice("handlerId")} data={people} searchable />
        <Select {...choice("finisherId")} data={people} searchable />
      </Group>
    </CommandForm>
  );
}
