import {
  type Id,
  type Outline,
  type Point,
  pointAt,
  type Region,
  type RegionShape,
  type ResponseOf,
} from "@gripboard/contract";
import { Checkbox, Grid, Group, MultiSelect, SegmentedControl, Stack, TagsInput, Text, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { BorderLayer, cornersOf, outlinesOf } from "../../../features/map/BorderLayer.tsx";
import { Camera } from "../../../features/map/Camera.tsx";
import { notifyIfRepaired } from "../../../features/map/notify-if-repaired.ts";
import { DivisionSelect } from "../../../features/regions/DivisionField.tsx";
import { MapSettingsFields } from "../../../features/regions/MapSettingsFields.tsx";
import { useRegions } from "../../../server/directory.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useRead } from "../../../server/useRead.ts";
import { Form } from "../../../ui/Form.tsx";
import { Loaded } from "../../../ui/Loaded.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { useBoundary } from "./useBoundary.tsx";

const KINDS = ["division", "polygon", "circle", "group"] as const;

export const kindOf = (shape: RegionShape): (typeof KINDS)[number] =>
  "divisionId" in shape ? "division" : "geometry" in shape ? "polygon" : "location" in shape ? "circle" : "group";

/** The form keeps the fields of all four kinds of shape, so that switching between kinds loses nothing. */
type Parts = {
  geometry: Outline | null;
  location: Point | null;
  radiusM: number | null;
  divisionId: Id | null;
  regionIds: Id[];
};
type Values = Omit<Region, "id" | "shape"> & Parts & { kind: (typeof KINDS)[number] };

const BLANK: Values = {
  name: "",
  code: null,
  label: null,
  inMenu: false,
  map: { view: null, layers: null },
  levels: [],
  strict: false,
  parentRequired: false,
  kind: "polygon",
  geometry: null,
  location: null,
  radiusM: 5000,
  divisionId: null,
  regionIds: [],
};

function shapeOf({ kind, geometry, location, radiusM, divisionId, regionIds }: Values): RegionShape | undefined {
  if (kind === "polygon") return geometry ? { geometry } : undefined;
  if (kind === "circle") return location && radiusM ? { location, radiusM } : undefined;
  if (kind === "division") return divisionId ? { divisionId } : undefined;
  return regionIds.length > 0 ? { regionIds } : undefined;
}

const withoutShape = <Some extends Partial<Values>>({
  kind,
  geometry,
  location,
  radiusM,
  divisionId,
  regionIds,
  ...rest
}: Some) => rest;

export function RegionForm({ id, onClose }: { id?: Id; onClose(): void }) {
  const query = useRead("getRegion", { params: { id: id ?? 0 } }, { enabled: id !== undefined });
  return id ? (
    <Loaded query={query}>{(region) => <Fields region={region} onClose={onClose} />}</Loaded>
  ) : (
    <Fields onClose={onClose} />
  );
}

function Fields({ region, onClose }: { region?: ResponseOf<"getRegion">; onClose(): void }) {
  const { t } = useTranslation();
  const base: Values = region ? { ...BLANK, ...region, ...region.shape, kind: kindOf(region.shape) } : BLANK;
  const form = useForm(`region ${region?.id}`, base, {
    isEdit: Boolean(region),
    describe: { kind: (value) => t(`regions.kinds.${value}`) },
    onDone: onClose,
  });
  const { values, edits, text, optional, choice, flag, update } = form;
  const { kind, location, radiusM } = values;
  const boundary = useBoundary(values.geometry, (geometry) => update({ geometry }));
  const others = useRegions().data?.filter(({ id }) => id !== region?.id) ?? [];
  const division = useRead(
    "getDivision",
    { params: { id: values.divisionId ?? 0 } },
    { enabled: values.divisionId !== null },
  ).data;
  function onDone(saved: { repaired?: boolean }): void {
    notifyIfRepaired(saved);
    form.done();
  }
  const create = useCommand("createRegion", { onDone, inlineError: true });
  const edit = useCommand("editRegion", { onDone, inlineError: true, isEdit: true });

  const shape = shapeOf(values);
  const isReshaped = Object.keys(withoutShape(edits)).length < Object.keys(edits).length;
  function submit(): void {
    if (!shape) return;
    if (region)
      edit.send({ params: { id: region.id }, body: { ...withoutShape(edits), ...(isReshaped && { shape }) } });
    else create.send({ body: { ...withoutShape(values), shape } });
  }
  const shown = {
    circle: outlinesOf({ geometry: null, circles: location && radiusM ? [{ location, radiusM }] : [] }),
    division: region && !isReshaped ? outlinesOf(region.reach) : division?.geometry ? [division.geometry] : [],
    group: region && !isReshaped ? outlinesOf(region.reach) : [],
    polygon: [],
  }[kind];
  const chosenBorder = isReshaped && kind === "division" && division?.geometry;

  return (
    <Form
      command={region ? edit : create}
      submitLabel={t("common.save")}
      onSubmit={submit}
      onCancel={form.done}
      form={form}
    >
      <Grid gap="lg">
        <Grid.Col span={5.5}>
          <Stack gap="sm">
            <Group grow>
              <TextInput label={t("fields.name")} {...text("name")} required data-autofocus />
              <TextInput label={t("fields.code")} {...optional("code")} />
            </Group>
            <SegmentedControl
              aria-label={t("fields.shape")}
              data={KINDS.map((value) => ({ value, label: t(`regions.kinds.${value}`) }))}
              value={kind}
              onChange={(next) => update({ kind: next })}
            />
            {kind === "polygon" && boundary.buttons}
            {kind === "division" && (
              <DivisionSelect
                label={t("regions.withAllBelow")}
                {...choice("divisionId")}
                levels={values.levels}
                required
              />
            )}
            {kind === "circle" && (
              <NumberField
                label={t("fields.radiusM")}
                description={t("regions.circleHint")}
                {...choice("radiusM")}
                min={1}
                max={2e6}
                whole
                required
              />
            )}
            {kind === "group" && (
              <MultiSelect
                label={t("fields.regionIds")}
                data={others.map(({ id, name, code }) => ({ value: id, label: code ? `${name} · ${code}` : name }))}
                value={values.regionIds}
                onChange={(regionIds) => update({ regionIds })}
                nothingFoundMessage={t("common.noMatch")}
                searchable
              />
            )}
            <TextInput label={t("fields.label")} {...optional("label")} maxLength={60} required={values.inMenu} />
            <Checkbox
              label={t("fields.inMenu")}
              checked={values.inMenu}
              onChange={({ target }) =>
                update({ inMenu: target.checked, label: values.label ?? (values.name.slice(0, 60) || null) })
              }
            />
            <TagsInput
              label={t("fields.levels")}
              description={t("regions.levelsHint")}
              value={values.levels}
              onChange={(levels) => update({ levels })}
              maxTags={8}
            />
            <Checkbox label={t("fields.strict")} description={t("regions.strictHint")} {...flag("strict")} />
            <Checkbox
              label={t("fields.parentRequired")}
              description={t("regions.requiredHint")}
              {...flag("parentRequired")}
            />
          </Stack>
        </Grid.Col>
        <Grid.Col span={6.5}>
          <MapSettingsFields
            value={values.map}
            onChange={(map) => update({ map })}
            defaultViewText={t("mapSettings.wholeRegion")}
            initialView={{ bounds: region?.reach.bounds }}
            picksPoints={kind === "circle"}
            onClick={(at) => kind === "circle" && update({ location: pointAt(at) })}
          >
            <BorderLayer id="reach" outlines={shown} filled />
            {kind === "polygon" && boundary.layer}
            <Camera
              focus={
                chosenBorder ? { subject: String(division.id), parts: [], points: cornersOf(chosenBorder) } : undefined
              }
              marginPx={24}
            />
          </MapSettingsFields>
        </Grid.Col>
      </Grid>
      {!shape && (
        <Text size="sm" c="dimmed" ta="right">
          {t(`regions.lacks.${kind}`)}
        </Text>
      )}
    </Form>
  );
}
