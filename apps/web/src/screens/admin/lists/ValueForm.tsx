import { drawingIcon, extensibleList, type LookupList, UNCHANGEABLE_FIELDS } from "@gripboard/contract";
import { Checkbox, ColorInput, Group, Input, MultiSelect, SimpleGrid, TextInput, UnstyledButton } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../../server/lookups.ts";
import { SymbolBadge } from "../../../ui/badges.tsx";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { NEUTRAL_COLOUR } from "../../../ui/symbols.ts";
import { useForm } from "../../../ui/useForm.ts";
import { LabelFields } from "../LabelFields.tsx";
import {
  type AnyValue,
  CHOICES,
  DECIMALS,
  type Fields,
  FLAGS,
  hasField,
  mayBeEmpty,
  NUMBERS,
  optionsFor,
  SETS,
} from "./own-fields.ts";

const COLOURS = ["#c92a2a", "#d9480f", "#946c00", "#1d7a3e", "#0b7285", "#1864ab", "#862e9c", "#495057"];

type Props = { list: LookupList; value?: AnyValue; onClose(): void };

/** Adds a value to any list or edits one, with the fields that the list has. */
export function ValueForm({ list, value, onClose }: Props) {
  const { t } = useTranslation();
  const lookups = useLookups();
  const has = (field: string) => hasField(list, field) && !(value && UNCHANGEABLE_FIELDS.includes(field));
  const blank = {
    code: "",
    ...(has("icon") && { icon: "marker" as const }),
    ...(has("colour") && { colour: NEUTRAL_COLOUR }),
  };
  const form = useForm<Fields>(`lookup ${list} ${value?.code}`, value ?? blank, {
    isEdit: Boolean(value),
    onDone: onClose,
  });
  const { values, edits, text, update } = form;
  const all: AnyValue[] = lookups.lists[list];
  const parents = all.filter(
    (each) =>
      each.code === values.parentCode ||
      (each.active &&
        !each.parentCode &&
        each.code !== value?.code &&
        (list !== "disaster-fields" || each.form === "choice")),
  );
  const takesParent =
    list === "disaster-fields" ? values.form === "option" : !all.some(({ parentCode }) => parentCode === value?.code);

  const fields = (
    <>
      <SimpleGrid cols={2} spacing="sm">
        <LabelFields
          labels={{ ...values.labels }}
          onChange={(edit) => update({ labels: { ...values.labels, ...edit } })}
          focused
        />
        {CHOICES.filter(has).map((field) => (
          <SelectField
            key={field}
            data-field={field}
            label={t(`lists.fields.${field}`)}
            data={optionsFor(field, list, lookups, t, values[field])}
            value={values[field] ?? null}
            onChange={(code) => update({ [field]: code, ...(field === "form" && { parentCode: null }) })}
            allowDeselect={mayBeEmpty(list, field)}
            required={!mayBeEmpty(list, field)}
            searchable
          />
        ))}
        {takesParent && (
          <SelectField
            label={t("lists.parent")}
            data={parents.map((each) => ({ value: each.code, label: lookups.labelOf(each) }))}
            value={values.parentCode ?? null}
            onChange={(parentCode) => update({ parentCode })}
            clearButtonProps={{ "aria-label": t("common.remove") }}
            searchable
            clearable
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
        {(values.form === "number" || list === "quantities") && (
          <TextInput
            label={t("links.unit")}
            value={values.unit ?? ""}
            onChange={({ target }) => update({ unit: target.value || null })}
            maxLength={30}
          />
        )}
        {NUMBERS.filter(has).map((field) => (
          <NumberField
            key={field}
            data-field={field}
            label={t(`lists.fields.${field}`)}
            value={values[field] ?? null}
            onChange={(number) => update({ [field]: number })}
            whole={!DECIMALS.includes(field)}
            required={!mayBeEmpty(list, field)}
          />
        ))}
        {has("colour") && (
          <ColorInput
            label={t("lists.colour")}
            description={t("lists.colourHint")}
            inputWrapperOrder={["label", "input", "description"]}
            value={values.colour}
            onChange={(colour) => update({ colour })}
            withEyeDropper={false}
            withPicker={false}
            swatches={COLOURS}
            swatchesPerRow={COLOURS.length}
          />
        )}
      </SimpleGrid>
      {!value && <TextInput label={t("fields.code")} description={t("lists.codeHint")} {...text("code")} required />}
      {SETS.filter(has).map((field) => (
        <MultiSelect
          key={field}
          data-field={field}
          label={t(`lists.fields.${field}`)}
          data={optionsFor(field, list, lookups, t)}
          value={values[field] ?? []}
          onChange={(codes) =>
            update({ [field]: field === "teams" ? codes : codes.toSorted((a, b) => Number(a) - Number(b)) })
          }
          searchable
        />
      ))}
      {has("icon") && <IconField values={values} onChange={(icon) => update({ icon })} />}
      {FLAGS.filter(has).map((field) => (
        <Checkbox
          key={field}
          data-field={field}
          label={t(`lists.fields.${field}`)}
          checked={values[field] ?? false}
          onChange={({ target }) => update({ [field]: target.checked })}
        />
      ))}
    </>
  );

  const shared = { form, timeLabel: false, children: fields } as const;
  return value ? (
    <CommandForm
      {...shared}
      route="editLookupValue"
      request={() => ({ params: { list, code: value.code }, body: edits })}
    />
  ) : (
    <CommandForm
      {...shared}
      route="addLookupValue"
      request={() => ({ params: { list: extensibleList.parse(list) }, body: values })}
    />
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
            aria-label={t(`icons.${icon}`)}
            aria-pressed={icon === values.icon}
            onClick={() => onChange(icon)}
          >
            <SymbolBadge icon={`plot:${icon}`} colour={values.colour ?? NEUTRAL_COLOUR} />
          </UnstyledButton>
        ))}
      </Group>
    </Input.Wrapper>
  );
}
