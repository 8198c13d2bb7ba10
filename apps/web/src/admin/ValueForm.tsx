import {
  type BodyOf,
  drawingForm,
  drawingIcon,
  fieldForm,
  type LookupValue,
  lookups,
  type OpenList,
  symbolFamily,
} from "@gripboard/contract";
import { Checkbox, ColorInput, Group, Input, MultiSelect, Select, TextInput, UnstyledButton } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLookups } from "../server/lookups.ts";
import { CommandForm } from "../ui/CommandForm.tsx";
import { PlotMark } from "../ui/marks.tsx";
import { NumberField } from "../ui/NumberField.tsx";
import { NEUTRAL_COLOUR } from "../ui/symbols.ts";
import { useFields } from "../ui/useFields.ts";

type Fields = BodyOf<"addLookupValue">;

export type AnyValue = LookupValue & Omit<Fields, keyof LookupValue>;

type Props = { list: OpenList | "grip-levels"; value?: AnyValue; onClose(): void };

const BLANK: Fields = {
  ...{ code: "", labelEn: "", labelNl: "", parentCode: null, active: true, usualProcesses: [], teams: [] },
  ...{ conveneSeconds: 3600, headline: false, unit: null, alarmLevel: null, icon: "marker", colour: NEUTRAL_COLOUR },
};

/** Adds a value or edits one, with the fields that its list has. Only what was touched is sent as an edit. */
export function ValueForm({ list, value, onClose }: Props) {
  const { t } = useTranslation();
  const { options, active, labelOf } = useLookups();
  const { values: typed, update, done } = useFields<Partial<Fields>>(`lookup ${list} ${value?.code}`, {}, onClose);
  const has = (field: string) => field in lookups.shape[list].element.shape;
  const blank = Object.fromEntries(Object.entries(BLANK).filter(([field]) => has(field)));
  const values: Partial<Fields> = { ...blank, ...value, ...typed };
  const text = (field: "code" | "labelEn" | "labelNl") => ({
    value: values[field],
    required: true,
    onChange: ({ target }: { target: { value: string } }) => update({ [field]: target.value }),
  });
  const parents = active(list).filter((each) => !each.parentCode && (!("form" in each) || each.form === "choice"));
  const forms = list === "drawing-types" ? drawingForm.options : fieldForm.options;

  const fields = (
    <>
      <Group grow gap="xs">
        <TextInput label={t("lists.labelEn")} {...text("labelEn")} data-autofocus />
        <TextInput label={t("lists.labelNl")} {...text("labelNl")} />
      </Group>
      {!value && <TextInput label={t("fields.code")} description={t("lists.codeHint")} {...text("code")} />}
      {!value && has("disasterType") && (
        <Select
          label={t("fields.disasterType")}
          data={options("disaster-types")}
          value={values.disasterType ?? null}
          onChange={(code) => update({ disasterType: code ?? undefined })}
          allowDeselect={false}
          searchable
          required
        />
      )}
      {!value && has("form") && (
        <Select
          label={t("lists.form")}
          data={forms.map((form) => ({ value: form, label: t(`lists.forms.${form}`) }))}
          value={values.form ?? null}
          onChange={(form) => update({ form: form ?? undefined, parentCode: null })}
          allowDeselect={false}
          required
        />
      )}
      {!value && has("family") && (
        <Select
          label={t("lists.family")}
          data={symbolFamily.options.map((family) => ({ value: family, label: t(`plans.families.${family}`) }))}
          value={values.family ?? null}
          onChange={(family) => update({ family: family ?? undefined })}
          allowDeselect={false}
          required
        />
      )}
      {!value && (list === "disaster-types" || values.form === "option") && (
        <Select
          label={t("lists.parent")}
          data={parents.map((each) => ({ value: each.code, label: labelOf(each) }))}
          value={values.parentCode}
          onChange={(parentCode) => update({ parentCode })}
          searchable
        />
      )}
      {(values.form === "number" || list === "quantities") && (
        <TextInput
          label={t("links.unit")}
          value={values.unit ?? ""}
          onChange={({ target }) => update({ unit: target.value || null })}
          maxLength={30}
        />
      )}
      {has("alarmLevel") && (
        <NumberField
          label={t("lists.alarmLevel")}
          value={values.alarmLevel ?? null}
          onChange={(alarmLevel) => update({ alarmLevel })}
        />
      )}
      {has("usualProcesses") && (
        <MultiSelect
          label={t("lists.usualProcesses")}
          data={options("processes").map(({ value: code, label }) => ({ value: code, label: `${code} ${label}` }))}
          value={values.usualProcesses}
          onChange={(codes) => update({ usualProcesses: codes.toSorted((a, b) => Number(a) - Number(b)) })}
          searchable
        />
      )}
      {has("teams") && (
        <MultiSelect
          label={t("grip.teams")}
          data={options("command-teams")}
          value={values.teams}
          onChange={(teams) => update({ teams })}
        />
      )}
      {has("conveneSeconds") && (
        <NumberField
          label={t("lists.conveneMinutes")}
          value={(values.conveneSeconds ?? 0) / 60 || null}
          onChange={(minutes) => update({ conveneSeconds: (minutes ?? 0) * 60 })}
          whole
          required
        />
      )}
      {has("colour") && (
        <ColorInput
          label={t("lists.colour")}
          description={t("lists.colourHint")}
          value={values.colour}
          onChange={(colour) => update({ colour })}
          withEyeDropper={false}
        />
      )}
      {has("icon") && <IconField values={values} onChange={(icon) => update({ icon })} />}
      {has("headline") && (
        <Checkbox
          label={t("lists.headline")}
          checked={values.headline}
          onChange={({ target }) => update({ headline: target.checked })}
        />
      )}
      {value && (
        <NumberField
          label={t("lists.sortOrder")}
          value={values.sortOrder || null}
          onChange={(sortOrder) => update({ sortOrder: sortOrder ?? 0 })}
          whole
        />
      )}
      {value && (
        <Checkbox
          label={t("lists.inUse")}
          checked={values.active}
          onChange={({ target }) => update({ active: target.checked })}
        />
      )}
    </>
  );

  const form = { when: false, onDone: done, children: fields } as const;
  if (value)
    return (
      <CommandForm
        {...form}
        route="editLookupValue"
        request={() => ({ params: { list, code: value.code }, body: typed })}
      />
    );
  const body = { code: "", labelEn: "", labelNl: "", ...values };
  return (
    list !== "grip-levels" && (
      <CommandForm {...form} route="addLookupValue" request={() => ({ params: { list }, body })} />
    )
  );
}

function IconField({ values, onChange }: { values: Partial<Fields>; onChange(icon: Fields["icon"]): void }) {
  const { t } = useTranslation();
  return (
    <Input.Wrapper label={t("lists.icon")} labelElement="div">
      <Group gap={2} fz="lg">
        {drawingIcon.options.map((icon) => (
          <UnstyledButton
            key={icon}
            display="flex"
            p={3}
            bdrs="sm"
            bd={`2px solid ${icon === values.icon ? "var(--accent)" : "transparent"}`}
            aria-label={icon.replace("-", " ")}
            aria-pressed={icon === values.icon}
            onClick={() => onChange(icon)}
          >
            <PlotMark icon={`plot:${icon}`} colour={values.colour ?? NEUTRAL_COLOUR} />
          </UnstyledButton>
        ))}
      </Group>
    </Input.Wrapper>
  );
}
