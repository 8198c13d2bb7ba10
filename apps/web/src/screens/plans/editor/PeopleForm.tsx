import type { Plan, Weekly } from "@gripboard/contract";
import { Button, Group, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { usePlanText, WEEK } from "../../../features/plans/usePlanText.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { combineRows } from "../../../ui/combine-edits.ts";
import { ListField } from "../../../ui/ListField.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { useForm } from "../../../ui/useForm.ts";

const ALWAYS: Weekly = { days: WEEK, from: "00:00", to: "24:00" };

type Period = Omit<Plan["presence"][number], "people"> & { people: number | null };

/** Writes a typed time such as `8`, `830` or `8.30` as `HH:MM`. */
const normaliseTime = (time: string) =>
  time
    .trim()
    .replace(/^(\d\d??)(?:[:.]?(\d\d))?$/, (_, hours, minutes = "00") => `${hours.padStart(2, "0")}:${minutes}`);

const withNormalisedTimes = <Each extends Weekly>(each: Each): Each => ({
  ...each,
  from: normaliseTime(each.from),
  to: normaliseTime(each.to),
});

export function PeopleForm({ plan, onClose }: { plan: Plan; onClose(): void }) {
  const { t } = useTranslation();
  const presence: Period[] = plan.presence;
  const stored = { mostPeople: plan.mostPeople, mostDependent: plan.mostDependent, presence, contacts: plan.contacts };
  const form = useForm(`plan people ${plan.id}`, stored, {
    isEdit: true,
    combine: { presence: combineRows, contacts: combineRows },
    onDone: onClose,
  });
  const { values, edits, update, choice } = form;
  const body = {
    ...edits,
    presence: edits.presence?.map((period) => ({ ...withNormalisedTimes(period), people: period.people ?? 0 })),
    contacts: edits.contacts?.map(withNormalisedTimes),
  };
  const named = (label: string) => ({ "aria-label": label, placeholder: label });
  return (
    <CommandForm route="editPlan" timeLabel={false} request={() => ({ params: { id: plan.id }, body })} form={form}>
      <Group grow gap="xs" align="start">
        <NumberField
          label={t("plans.fields.mostPeople")}
          min={Math.max(0, ...values.presence.map(({ people }) => people ?? 0))}
          {...choice("mostPeople")}
          whole
        />
        <NumberField
          label={t("plans.fields.mostDependent")}
          {...choice("mostDependent")}
          max={values.mostPeople ?? undefined}
          whole
        />
      </Group>
      <ListField<Period>
        label={t("plans.fields.presence")}
        addLabel={t("plans.addPeriod")}
        blank={{ ...ALWAYS, people: null, dependent: null, note: null }}
        items={values.presence}
        onChange={(changed) => update({ presence: changed })}
      >
        {(period, edit) => (
          <>
            <Group grow gap="xs" align="start">
              <NumberField
                {...named(t("plans.fields.people"))}
                value={period.people}
                onChange={(people) => edit({ people })}
                whole
                required
              />
              <NumberField
                {...named(t("plans.fields.dependent"))}
                value={period.dependent}
                onChange={(dependent) => edit({ dependent })}
                max={period.people ?? undefined}
                whole
              />
              <TextInput
                {...named(t("plans.fields.who"))}
                value={period.note ?? ""}
                onChange={({ target }) => edit({ note: target.value || null })}
                maxLength={200}
              />
            </Group>
            <Hours value={period} edit={edit} />
          </>
        )}
      </ListField>
      <ListField
        label={t("plans.fields.contacts")}
        addLabel={t("plans.addContact")}
        blank={{ ...ALWAYS, role: "", phone: "" }}
        items={values.contacts}
        onChange={(contacts) => update({ contacts })}
      >
        {(contact, edit) => (
          <>
            <Group grow gap="xs">
              <TextInput
                {...named(t("fields.role"))}
                value={contact.role}
                onChange={({ target }) => edit({ role: target.value })}
                maxLength={200}
                required
              />
              <TextInput
                {...named(t("fields.phone"))}
                type="tel"
                value={contact.phone}
                onChange={({ target }) => edit({ phone: target.value })}
                maxLength={50}
                required
              />
            </Group>
            <Hours value={contact} edit={edit} />
          </>
        )}
      </ListField>
    </CommandForm>
  );
}

function Hours({ value, edit }: { value: Weekly; edit(changes: Partial<Weekly>): void }) {
  const { t } = useTranslation();
  const { dayName } = usePlanText();
  const toggle = (day: number) => edit({ days: WEEK.filter((each) => value.days.includes(each) !== (each === day)) });
  return (
    <Group gap={4} mb={6}>
      {WEEK.map((day) => (
        <Button
          key={day}
          size="xs"
          px={0}
          w="2.75rem"
          variant={value.days.includes(day) ? "filled" : "default"}
          aria-pressed={value.days.includes(day)}
          onClick={() => toggle(day)}
        >
          {dayName(day)}
        </Button>
      ))}
      {(["from", "to"] as const).map((edge) => (
        <TextInput
          key={edge}
          size="xs"
          w="4.5rem"
          ml={edge === "from" ? "auto" : 0}
          aria-label={t(`analysis.${edge}`)}
          value={value[edge]}
          onChange={({ target }) => edit({ [edge]: target.value })}
          onBlur={() => edit({ [edge]: normaliseTime(value[edge]) })}
          pattern="([01]?\d|2[0-4])([:.]?[0-5]\d)?"
          required
        />
      ))}
    </Group>
  );
}
