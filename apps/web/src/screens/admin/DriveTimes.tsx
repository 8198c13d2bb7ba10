import { type RoadClass, roadClass, type Settings } from "@gripboard/contract";
import { Paper, SimpleGrid, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useRead } from "../../server/useRead.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { useForm } from "../../ui/useForm.ts";
import { SettingsForm } from "./SettingsForm.tsx";

export const DriveTimes = () => (
  <Loaded query={useRead("getSettings", {})}>{(settings) => <DriveTimesForm settings={settings} />}</Loaded>
);

/** A value is null while the user has emptied its field. */
type Values = Record<RoadClass | "snapDistanceM", number | null>;

function DriveTimesForm({ settings }: { settings: Settings }) {
  const { t } = useTranslation();
  const form = useForm<Values>(
    "drive times",
    { ...settings.speedsKmPerH, snapDistanceM: settings.snapDistanceM },
    { isEdit: true },
  );
  const { snapDistanceM, ...speedsKmPerH } = Object.fromEntries(
    Object.entries(form.edits).map(([name, value]) => [name, Number(value)]),
  );
  const field = (name: keyof Values) => ({ ...form.choice(name), required: true, withAsterisk: false });

  return (
    <Paper withBorder p="md" maw="44rem">
      <SettingsForm form={form} body={{ snapDistanceM, speedsKmPerH }}>
        <Text size="sm">{t("admin.speedsHint")}</Text>
        <SimpleGrid cols={{ base: 2, sm: 4 }}>
          {roadClass.options.map((name) => (
            <NumberField key={name} label={t(`roadClasses.${name}`)} {...field(name)} min={1} max={200} />
          ))}
        </SimpleGrid>
        <NumberField
          label={t("admin.snap")}
          description={t("admin.snapHint")}
          {...field("snapDistanceM")}
          min={10}
          max={5000}
        />
      </SettingsForm>
    </Paper>
  );
}
