import { roadClass, type Settings } from "@gripboard/contract";
import { Paper, SimpleGrid, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useRead } from "../../server/useRead.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { Collapsible } from "../../ui/Section.tsx";
import { useForm } from "../../ui/useForm.ts";
import { DriveTimeCheck } from "./DriveTimeCheck.tsx";
import { SettingsForm } from "./SettingsForm.tsx";

export const DriveTimes = () => (
  <Stack maw="60rem">
    <Loaded query={useRead("getSettings", {})}>{(settings) => <DriveTimesForm settings={settings} />}</Loaded>
    <DriveTimeCheck />
  </Stack>
);

/** A value is null while the user has emptied its field. A speed without lights and siren may stay empty. */
type Values = Record<string, number | null>;

const ROUTINE = "routine ";

function DriveTimesForm({ settings }: { settings: Settings }) {
  const { t } = useTranslation();
  const { speedsKmPerH, routineSpeedsKmPerH, snapDistanceM, ferryWaitSeconds } = settings;
  const routine = Object.fromEntries(
    roadClass.options.map((name) => [ROUTINE + name, routineSpeedsKmPerH[name] ?? null]),
  );
  const form = useForm<Values>(
    "drive times",
    { ...speedsKmPerH, ...routine, snapDistanceM, ferryWaitSeconds },
    { isEdit: true },
  );
  const edited = (name: string) => (name in form.edits ? Number(form.edits[name]) : undefined);
  const body = {
    snapDistanceM: edited("snapDistanceM"),
    ferryWaitSeconds: edited("ferryWaitSeconds"),
    speedsKmPerH: Object.fromEntries(roadClass.options.map((name) => [name, edited(name)])),
    routineSpeedsKmPerH: Object.fromEntries(roadClass.options.map((name) => [name, form.edits[ROUTINE + name]])),
  };
  const optional = (name: string) => ({ ...form.choice(name), value: form.values[name] ?? null });
  const field = (name: string) => ({ ...optional(name), required: true, withAsterisk: false });

  return (
    <Paper withBorder p="md">
      <SettingsForm form={form} body={body}>
        <Text size="sm">{t("admin.speedsHint")}</Text>
        <SimpleGrid cols={{ base: 2, sm: 4, lg: 6 }}>
          {roadClass.options.map((name) => (
            <NumberField key={name} label={t(`roadClasses.${name}`)} {...field(name)} min={1} max={200} />
          ))}
        </SimpleGrid>
        <Collapsible title={t("driveTimes.routine")}>
          <Text size="sm" my="xs">
            {t("driveTimes.routineHint")}
          </Text>
          <SimpleGrid cols={{ base: 2, sm: 4, lg: 6 }}>
            {roadClass.options.map((name) => (
              <NumberField
                key={name}
                label={t(`roadClasses.${name}`)}
                placeholder={String(form.values[name] ?? "")}
                {...optional(ROUTINE + name)}
                min={1}
                max={200}
              />
            ))}
          </SimpleGrid>
        </Collapsible>
        <SimpleGrid cols={{ base: 1, sm: 2 }}>
          <NumberField
            label={t("admin.snap")}
            description={t("admin.snapHint")}
            {...field("snapDistanceM")}
            min={10}
            max={5000}
          />
          <NumberField
            label={t("driveTimes.ferryWait")}
            description={t("driveTimes.ferryWaitHint")}
            {...field("ferryWaitSeconds")}
            max={86_400}
            whole
          />
        </SimpleGrid>
      </SettingsForm>
    </Paper>
  );
}
