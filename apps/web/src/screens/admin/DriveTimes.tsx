import { type RoadClass, roadClass, type Settings } from "@gripboard/contract";
import { Paper, SimpleGrid, Text } from "@mantine/core";
import { notifications } from "@mantine/notifications";
import { useTranslation } from "react-i18next";
import { queryClient } from "../../server/api.ts";
import { useCommand } from "../../server/useCommand.ts";
import { readOptions, useRead } from "../../server/useRead.ts";
import { Form } from "../../ui/Form.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { useDraft } from "../../ui/useDraft.ts";

export const DriveTimes = () => (
  <Loaded query={useRead("getSettings", {})}>{(settings) => <DriveTimesForm settings={settings} />}</Loaded>
);

/** A value is null while the user has emptied its field. */
type Edits = Partial<Record<RoadClass | "snapDistanceM", number | null>>;

function DriveTimesForm({ settings }: { settings: Settings }) {
  const { t } = useTranslation();
  const { draft, update, discard } = useDraft<Edits>("drive times", {});
  const save = useCommand("editSettings", {
    inlineError: true,
    onDone(saved) {
      queryClient.setQueryData(readOptions("getSettings", {}).queryKey, saved);
      discard();
      notifications.show({ color: "green", message: t("common.saved"), withCloseButton: false });
    },
  });

  function submit(): void {
    const { snapDistanceM, ...speedsKmPerH } = Object.fromEntries(
      Object.entries(draft).map(([name, value]) => [name, Number(value)]),
    );
    save.send({ body: { snapDistanceM, speedsKmPerH } });
  }

  const field = (name: keyof Edits, stored: number) => ({
    value: draft[name] === undefined ? stored : draft[name],
    onChange: (value: number | null) => update({ [name]: value }),
    required: true,
    withAsterisk: false,
  });
  return (
    <Paper withBorder p="md" maw="44rem">
      <Form command={save} submitLabel={t("common.save")} onSubmit={submit}>
        <Text size="sm">{t("admin.speedsHint")}</Text>
        <SimpleGrid cols={{ base: 2, sm: 4 }}>
          {roadClass.options.map((name) => (
            <NumberField
              key={name}
              label={t(`roadClasses.${name}`)}
              {...field(name, settings.speedsKmPerH[name])}
              min={1}
              max={200}
            />
          ))}
        </SimpleGrid>
        <NumberField
          label={t("admin.snap")}
          description={t("admin.snapHint")}
          {...field("snapDistanceM", settings.snapDistanceM)}
          min={10}
          max={5000}
        />
      </Form>
    </Paper>
  );
}
