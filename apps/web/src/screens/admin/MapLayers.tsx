import type { MapLayer, MapSettings } from "@gripboard/contract";
import { Checkbox, Group, Paper, Stack, Switch, Text, TextInput, Title } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { MapSettingsFields } from "../../features/regions/MapSettingsFields.tsx";
import { useMapLayers } from "../../server/directory.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useRead } from "../../server/useRead.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { Form } from "../../ui/Form.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { RecordTable } from "../../ui/RecordTable.tsx";
import { useEdits } from "../../ui/useFields.ts";
import { useSave } from "./useSave.ts";

export function MapLayers() {
  const { t } = useTranslation();
  const edit = useCommand("editMapLayer");
  return (
    <Stack>
      <Text size="sm">{t("layers.intro")}</Text>
      <RecordTable
        query={useMapLayers()}
        columns={[
          { label: t("fields.name"), cell: ({ name }) => name },
          {
            label: t("layers.source"),
            cell: ({ url, wmsLayers }) => `${wmsLayers ? "WMS" : t("layers.tiles")} · ${url.split("/")[2]}`,
          },
          { label: t("fields.credit"), cell: ({ credit }) => credit },
          {
            label: t("layers.offered"),
            cell: ({ id, name, active }) => (
              <Switch
                aria-label={`${t("layers.offered")}: ${name}`}
                checked={active}
                onChange={() => edit.send({ params: { id }, body: { active: !active } })}
              />
            ),
          },
        ]}
        empty={t("layers.none")}
        addLabel={t("layers.add")}
        editable={{ nameOf: ({ name }) => name, remove: "removeMapLayer" }}
        size="lg"
        form={(close, layer) => <LayerForm layer={layer} onClose={close} />}
      />
      <Paper withBorder p="md" maw="44rem">
        <Loaded query={useRead("getSettings", {})}>{({ map }) => <SiteMap stored={map} />}</Loaded>
      </Paper>
    </Stack>
  );
}

function SiteMap({ stored }: { stored: MapSettings }) {
  const { t } = useTranslation();
  const [map, setMap] = useState<MapSettings>();
  const save = useSave("editSettings");
  return (
    <Form command={save} submitLabel={t("common.save")} onSubmit={() => save.send({ body: { map } })}>
      <Title order={3} size="h5">
        {t("mapSettings.site")}
      </Title>
      <MapSettingsFields value={map ?? stored} onChange={setMap} defaultViewText={t("mapSettings.largestMap")} />
    </Form>
  );
}

const BLANK: Omit<MapLayer, "id"> = {
  name: "",
  url: "",
  wmsLayers: null,
  credit: null,
  minZoom: 0,
  maxZoom: 19,
  opacity: 1,
  active: true,
};

function LayerForm({ layer, onClose }: { layer?: MapLayer; onClose(): void }) {
  const { t } = useTranslation();
  const { values, edits, text, optional, choice, flag, update, done } = useEdits(
    `layer ${layer?.id}`,
    layer ?? BLANK,
    onClose,
  );
  const fields = (
    <>
      <TextInput label={t("fields.name")} {...text("name")} required data-autofocus />
      <TextInput label={t("fields.url")} description={t("layers.urlHint")} {...text("url")} required />
      <TextInput label={t("fields.wmsLayers")} description={t("layers.wmsHint")} {...optional("wmsLayers")} />
      <TextInput label={t("fields.credit")} {...optional("credit")} />
      <Group grow align="start">
        <NumberField label={t("fields.minZoom")} {...choice("minZoom")} max={24} whole required />
        <NumberField label={t("fields.maxZoom")} {...choice("maxZoom")} max={24} whole required />
        <NumberField
          label={`${t("fields.opacity")} (%)`}
          value={Math.round(values.opacity * 100) || null}
          onChange={(percent) => update({ opacity: (percent ?? 0) / 100 })}
          min={10}
          max={100}
          whole
          required
        />
      </Group>
      <Checkbox label={t("layers.offered")} {...flag("active")} />
    </>
  );
  const form = { timeLabel: false, onDone: done, children: fields } as const;
  return layer ? (
    <CommandForm {...form} route="editMapLayer" request={() => ({ params: { id: layer.id }, body: edits })} />
  ) : (
    <CommandForm {...form} route="createMapLayer" request={() => ({ body: values })} submitLabel={t("common.add")} />
  );
}
