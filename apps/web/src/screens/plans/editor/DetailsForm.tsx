import { changeKind, type Plan } from "@gripboard/contract";
import { Group, Textarea, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useUsers } from "../../../server/directory.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useSession } from "../../../session/session.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { wallClockAt } from "../../../ui/zoned-time.ts";

type Chosen = "type" | "matrixCode" | "changeKind" | "handlerId" | "finisherId";
type Typed = "registerId" | "particulars" | "validFrom" | "validTo";

export function DetailsForm({ plan, onClose }: { plan: Plan; onClose(): void }) {
  const { t } = useTranslation();
  const { options } = useLookups();
  const { timeZone } = useSession();
  const users = useUsers().data ?? [];
  const dayOf = (instant: string | null, shiftMs: number) =>
    instant && wallClockAt(Date.parse(instant) + shiftMs, timeZone)[0];
  const stored = { ...plan, validFrom: dayOf(plan.validFrom, 0), validTo: dayOf(plan.validTo, -1) };
  const form = useForm<Pick<Plan, Chosen | Typed | "name">>(`plan ${plan.id}`, stored, {
    isEdit: true,
    describe: { changeKind: (kind) => t(`plans.changeKinds.${kind}`) },
    onDone: onClose,
  });
  const { edits } = form;
  const text = (field: Typed) => ({ label: t(`plans.fields.${field}`), ...form.optional(field) });
  const nameOf = (field: Chosen) => t(`plans.fields.${field}`);
  const choice = <Field extends Chosen>(field: Field) => ({ label: nameOf(field), ...form.choice(field) });
  const people = users.map(({ id, name }) => ({ value: id, label: name }));
  return (
    <CommandForm
      route="editPlan"
      timeLabel={false}
      request={() => ({ params: { id: plan.id }, body: edits })}
      form={form}
    >
      <TextInput label={t("plans.fields.name")} {...form.text("name")} maxLength={200} required />
      <Textarea {...text("particulars")} maxLength={10_000} autosize minRows={2} />
      <Group grow gap="xs">
        <SelectField {...choice("type")} data={options("plan-types", plan.type)} allowDeselect={false} />
        <TextInput {...text("registerId")} maxLength={64} />
        <SelectField
          {...choice("matrixCode")}
          data={options("matrix-codes", plan.matrixCode).map(({ value, label }) => ({
            value,
            label: `${value} ${label}`,
          }))}
        />
      </Group>
      <Group grow gap="xs">
        <TextInput type="date" {...text("validFrom")} />
        <TextInput type="date" {...text("validTo")} />
      </Group>
      <Group grow gap="xs">
        <SelectField
          {...choice("changeKind")}
          data={changeKind.options.map((value) => ({ value, label: t(`plans.changeKinds.${value}`) }))}
          allowDeselect={false}
        />
        <SelectField {...choice("handlerId")} data={people} searchable />
        <SelectField {...choice("finisherId")} data={people} searchable />
      </Group>
    </CommandForm>
  );
}
