import type { MapLayer, MapSettings } from "@gripboard/contract";
import { Checkbox, Group, Paper, Stack, Switch, Text, TextInput, Title } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { MapSettingsFields } from "../../features/regions/MapSettingsFields.tsx";
import { useMapLayers } from "../../server/directory.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useRead } from "../../server/useRead.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { RecordTable } from "../../ui/RecordTable.tsx";
import { useForm } from "../../ui/useForm.ts";
import { SettingsForm } from "./SettingsForm.tsx";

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
  const form = useForm("site map", { map: stored }, { isEdit: true });
  return (
    <SettingsForm form={form} body={form.edits}>
      <Title order={3} size="h5">
        {t("mapSettings.site")}
      </Title>
      <MapSettingsFields {...form.choice("map")} defaultViewText={t("mapSettings.largestMap")} />
    </SettingsForm>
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
  const form = useForm(`layer ${layer?.id}`, layer ?? BLANK, { isEdit: Boolean(layer), onDone: onClose });
  const { values, edits, text, optional, choice, flag, update } = form;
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
  const shared = { form, timeLabel: false, children: fields } as const;
  return layer ? (
    <CommandForm {...shared} route="editMapLayer" request={() => ({ params: { id: layer.id }, body: edits })} />
  ) : (
    <CommandForm {...shared} route="createMapLayer" request={() => ({ body: values })} submitLabel={t("common.add")} />
  );
}
