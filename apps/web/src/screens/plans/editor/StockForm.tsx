import type { ItemOf, Plan, Substance } from "@gripboard/contract";
import { Group, NativeSelect, Textarea, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { SubstanceField } from "../../../features/hazmat/SubstanceField.tsx";
import { nameOfSubstance } from "../../../features/hazmat/substances.ts";
import { useLookups } from "../../../server/lookups.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { ListField } from "../../../ui/ListField.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { FloorField } from "./FloorField.tsx";

type Stock = ItemOf<"substance">;
type Props = { plan: Plan; at: Pick<Stock, "geometry" | "floor">; stock?: Stock; onClose(): void };

/** Choosing a substance from the list fills in its name and codes. A substance that isn't listed can be typed in. */
export function StockForm({ plan, at: { geometry, floor }, stock, onClose }: Props) {
  const { t, i18n } = useTranslation();
  const { options } = useLookups();
  const circles: { radiusM: number | null; kind: string }[] = stock?.circles ?? [];
  const initial = {
    floor,
    circles,
    label: stock?.label ?? "",
    unNumber: stock?.unNumber ?? "",
    quantity: stock?.quantity ?? null,
    geviCode: stock?.geviCode ?? "",
    ericCard: stock?.ericCard ?? "",
    whereabouts: stock?.whereabouts ?? "",
    unit: stock ? (stock.unit ?? "") : "kg",
    state: stock?.state ?? "",
    advice: stock?.advice ?? "",
  };
  const form = useForm(`stock ${plan.id} ${stock?.id ?? geometry.coordinates}`, initial, {
    isEdit: Boolean(stock),
    onDone: onClose,
  });
  const { values, update, text, choice } = form;
  const fillIn = (found: Substance) =>
    update({
      unNumber: found.unNumber,
      label: nameOfSubstance(found, i18n.language).slice(0, 200),
      geviCode: found.geviCode ?? "",
      ericCard: found.ericCard ?? "",
    });
  const select = (field: "unit" | "state", list: "stock-units" | "stock-states") => ({
    data: [{ value: "", label: "" }, ...options(list, values[field])],
    ...text(field),
  });
  const body = {
    kind: "substance" as const,
    geometry,
    floor: values.floor,
    quantity: values.quantity,
    label: values.label || null,
    unNumber: values.unNumber || null,
    geviCode: values.geviCode || null,
    ericCard: values.ericCard || null,
    whereabouts: values.whereabouts || null,
    advice: values.advice || null,
    unit: values.unit || null,
    state: values.state || null,
    circles: values.circles.map(({ radiusM, kind }) => ({ radiusM: radiusM ?? 0, kind })),
  };
  const kinds = options("damage-kinds");
  return (
    <CommandForm
      route={stock ? "replacePlanItem" : "addPlanItem"}
      timeLabel={false}
      request={() => ({ params: { id: stock?.id ?? plan.id }, body })}
      form={form}
    >
      <SubstanceField
        value={/^\d{4}$/.test(values.unNumber) ? values.unNumber : null}
        onChange={(_, found) => found && fillIn(found)}
        required={false}
      />
      <Group gap="xs" wrap="nowrap" align="start">
        <TextInput flex={2.5} label={t("fields.name")} {...text("label")} maxLength={200} required={!values.unNumber} />
        <TextInput flex={1} label="UN" {...text("unNumber")} pattern="\d{4}" />
        <TextInput flex={1} label="GEVI" {...text("geviCode")} maxLength={60} />
        <TextInput flex={1} label="ERIC" {...text("ericCard")} maxLength={20} />
      </Group>
      <Group grow gap="xs" align="start">
        <NumberField label={t("plans.stock.quantity")} {...choice("quantity")} />
        <NativeSelect label={t("links.unit")} {...select("unit", "stock-units")} />
        <NativeSelect label={t("plans.stock.state")} {...select("state", "stock-states")} />
      </Group>
      <Group grow gap="xs">
        <FloorField plan={plan} {...choice("floor")} />
        <TextInput label={t("plans.stock.whereabouts")} {...text("whereabouts")} maxLength={200} />
      </Group>
      <Textarea label={t("plans.stock.advice")} {...text("advice")} maxLength={10_000} autosize />
      <ListField
        label={t("plans.stock.circles")}
        addLabel={t("plans.stock.addCircle")}
        blank={{ radiusM: null, kind: (kinds[values.circles.length] ?? kinds.at(-1))?.value ?? "" }}
        items={values.circles}
        onChange={(changed) => update({ circles: changed })}
      >
        {(circle, edit) => (
          <Group gap="xs" wrap="nowrap" align="start">
            <NumberField
              w="8rem"
              rightSection="m"
              aria-label={t("plans.stock.radius")}
              placeholder={t("plans.stock.radius")}
              value={circle.radiusM}
              onChange={(radiusM) => edit({ radiusM })}
              min={1}
              max={20_000}
              required
            />
            <NativeSelect
              flex={1}
              aria-label={t("plans.stock.damage")}
              data={kinds}
              value={circle.kind}
              onChange={({ target }) => edit({ kind: target.value })}
            />
          </Group>
        )}
      </ListField>
    </CommandForm>
  );
}
