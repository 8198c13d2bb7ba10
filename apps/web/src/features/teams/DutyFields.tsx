import type { Team, WeeklyHours } from "@gripboard/contract";
import { DAY_MS } from "@gripboard/temporal";
import { Checkbox, Chip, Group, MultiSelect, Stack, TextInput } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { ListField } from "../../ui/ListField.tsx";
import { NumberField } from "../../ui/NumberField.tsx";

export type DutyValues = Pick<
  Team,
  "leastCrew" | "onRequest" | "neededQualifications" | "turnOutSeconds" | "dutyHours" | "turnOutHours"
>;

const WORKING_HOURS: WeeklyHours = { days: [1, 2, 3, 4, 5], from: "07:00", to: "18:00" };
const A_SUNDAY_MS = Date.UTC(2023, 0, 1);
const MAX_SECONDS = 86_400;

export function DutyFields({ values, update }: { values: DutyValues; update(changes: Partial<DutyValues>): void }) {
  const { t } = useTranslation();
  return (
    <Stack gap="sm" pt="xs">
      <Checkbox
        label={t("fields.onRequest")}
        description={t("requests.onRequestHint")}
        data-field="onRequest"
        checked={values.onRequest}
        onChange={({ target }) => update({ onRequest: target.checked })}
      />
      <Group grow align="start">
        <NumberField
          label={t("fields.leastCrew")}
          description={t("duty.leastCrewHint")}
          data-field="leastCrew"
          value={values.leastCrew}
          onChange={(leastCrew) => update({ leastCrew })}
          min={1}
          max={100}
          whole
        />
        <NumberField
          label={t("fields.turnOutSeconds")}
          description={t("duty.turnOutHint")}
          data-field="turnOutSeconds"
          value={values.turnOutSeconds}
          onChange={(turnOutSeconds) => update({ turnOutSeconds })}
          max={MAX_SECONDS}
          whole
        />
      </Group>
      <MultiSelect
        label={t("fields.neededQualifications")}
        data={useLookups().options("qualifications")}
        value={values.neededQualifications}
        onChange={(neededQualifications) => update({ neededQualifications })}
      />
      <ListField
        label={t("fields.turnOutHours")}
        addLabel={t("duty.addHours")}
        blank={{ ...WORKING_HOURS, seconds: 300 }}
        items={values.turnOutHours}
        onChange={(turnOutHours) => update({ turnOutHours })}
      >
        {(hours, edit) => (
          <HoursFields hours={hours} edit={edit}>
            <NumberField
              w="7rem"
              aria-label={t("fields.turnOutSeconds")}
              rightSection="s"
              value={hours.seconds || null}
              placeholder="0"
              onChange={(seconds) => edit({ seconds: seconds ?? 0 })}
              max={MAX_SECONDS}
              whole
            />
          </HoursFields>
        )}
      </ListField>
      <ListField
        label={t(values.dutyHours.length > 0 ? "fields.dutyHours" : "duty.alwaysOnDuty")}
        addLabel={t("duty.addHours")}
        blank={WORKING_HOURS}
        items={values.dutyHours}
        onChange={(dutyHours) => update({ dutyHours })}
      >
        {(hours, edit) => <HoursFields hours={hours} edit={edit} />}
      </ListField>
    </Stack>
  );
}

type HoursProps = { hours: WeeklyHours; edit(changes: Partial<WeeklyHours>): void; children?: ReactNode };

function HoursFields({ hours, edit, children }: HoursProps) {
  const { t, i18n } = useTranslation();
  const weekday = new Intl.DateTimeFormat(i18n.language, { weekday: "short", timeZone: "UTC" });
  const toggle = (day: number) => {
    const days = hours.days.includes(day) ? hours.days.filter((each) => each !== day) : [...hours.days, day].sort();
    if (days.length > 0) edit({ days });
  };
  return (
    <>
      <Group gap={4}>
        {[1, 2, 3, 4, 5, 6, 7].map((day) => (
          <Chip key={day} size="xs" checked={hours.days.includes(day)} onChange={() => toggle(day)}>
            {weekday.format(A_SUNDAY_MS + day * DAY_MS)}
          </Chip>
        ))}
      </Group>
      <Group gap="xs" align="start">
        {(["from", "to"] as const).map((edge) => (
          <TextInput
            key={edge}
            w="6.5rem"
            aria-label={t(`track.${edge}`)}
            leftSection={edge === "to" && "–"}
            placeholder={t("fields.timePattern")}
            title={t("fields.timeHint")}
            pattern="([01]\d|2[0-3]):[0-5]\d"
            value={hours[edge]}
            onChange={({ target }) => edit({ [edge]: target.value })}
            required
          />
        ))}
        {children}
      </Group>
    </>
  );
}
