import type { Plan, PlanItem } from "@gripboard/contract";
import { Button, Group, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import css from "../../../features/map/map.module.css";
import { usePlanText } from "../../../features/plans/usePlanText.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { ConfirmDialog } from "../../../ui/ConfirmDialog.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { FloorField } from "./FloorField.tsx";
import { StockForm } from "./StockForm.tsx";
import { startTool, withoutId } from "./state.ts";

export function ItemCard({ plan, item, editable }: { plan: Plan; item: PlanItem; editable: boolean }) {
  const { t } = useTranslation();
  const { titleOf, detailOf } = usePlanText();
  const remove = useCommand("removePlanItem");
  const [isConfirming, setIsConfirming] = useState(false);
  const title = titleOf(item);
  const confirmation = {
    title,
    consequence: t("plans.removeItem"),
    confirmLabel: t("common.remove"),
    onConfirm: () => remove.send({ params: { id: item.id } }),
  };
  return (
    <section className={css.card} aria-label={t("plans.selected")}>
      <b className="typed">{title}</b>
      {detailOf(item) && <span className="typed">{detailOf(item)}</span>}
      {editable && (
        <Group gap="xs">
          <DialogButton
            label={t("common.edit")}
            title={`${t("common.edit")}: ${title}`}
            wide={item.kind === "substance"}
          >
            {(close) =>
              item.kind === "substance" ? (
                <StockForm plan={plan} at={item} stock={item} onClose={close} />
              ) : (
                <ItemForm plan={plan} item={item} onClose={close} />
              )
            }
          </DialogButton>
          <Button size="compact-sm" variant="default" onClick={() => startTool({ make: "reshaped", item, title })}>
            {t(item.geometry.type === "Point" ? "drawings.move" : "drawings.reshape")}
          </Button>
          <Button size="compact-sm" variant="default" loading={remove.busy} onClick={() => setIsConfirming(true)}>
            {t("common.remove")}
          </Button>
        </Group>
      )}
      <ConfirmDialog confirmation={isConfirming ? confirmation : null} onClose={() => setIsConfirming(false)} />
    </section>
  );
}

function ItemForm({
  plan,
  item,
  onClose,
}: {
  plan: Plan;
  item: Exclude<PlanItem, { kind: "substance" }>;
  onClose(): void;
}) {
  const { t } = useTranslation();
  const initial = {
    label: item.label ?? "",
    registerId: ("registerId" in item && item.registerId) || "",
    floor: "floor" in item ? item.floor : null,
    rotationDeg: item.kind === "symbol" ? item.rotationDeg : null,
  };
  const form = useForm(`plan item ${item.id}`, initial, { isEdit: true, onDone: onClose });
  const { values, text, choice } = form;
  const edits = {
    label: values.label || null,
    ...("registerId" in item && { registerId: values.registerId || null }),
    ...(item.kind === "symbol" && { floor: values.floor, rotationDeg: values.rotationDeg ?? 0 }),
  };
  const existing = withoutId(item);
  const body =
    existing.kind === "floor"
      ? { ...existing, ...edits, floor: values.floor ?? existing.floor }
      : { ...existing, ...edits };
  return (
    <CommandForm
      route="replacePlanItem"
      timeLabel={false}
      request={() => ({ params: { id: item.id }, body })}
      form={form}
    >
      <TextInput label={t("drawings.label")} {...text("label")} maxLength={200} data-autofocus />
      {"registerId" in item && (
        <TextInput label={t("plans.fields.registerId")} {...text("registerId")} maxLength={64} />
      )}
      {item.kind === "floor" && (
        <NumberField label={t("plans.floors.number")} {...choice("floor")} min={-20} max={200} whole required />
      )}
      {item.kind === "symbol" && (
        <Group grow gap="xs" align="start">
          <FloorField plan={plan} {...choice("floor")} />
          {item.geometry.type === "Point" && (
            <NumberField label={t("plans.rotation")} {...choice("rotationDeg")} max={360} />
          )}
        </Group>
      )}
    </CommandForm>
  );
}
