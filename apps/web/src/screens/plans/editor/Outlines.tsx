import { type Id, isOutline, itemsOfKind, type Plan, type PlanItem, polygonsOf } from "@gripboard/contract";
import { Button, Checkbox, TextInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { ItemSection } from "../../../features/plans/sections.tsx";
import { floorsOf, usePlanText } from "../../../features/plans/usePlanText.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useRead } from "../../../server/useRead.ts";
import { ConfirmDialog } from "../../../ui/ConfirmDialog.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { Form } from "../../../ui/Form.tsx";
import { Notice } from "../../../ui/Notice.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { useForm } from "../../../ui/useForm.ts";
import { showNewFloor, startTool } from "./state.ts";

/** Offers to add the nearest building from the map, as long as the plan has none. */
export function BuildingOffer({ plan: { id, location, items } }: { plan: Plan }) {
  const { t } = useTranslation();
  const isWanted = !items.some(({ kind }) => kind === "building" || kind === "floor");
  const { building } =
    useRead("getNearestBuilding", { query: { location: String(location.coordinates) } }, { enabled: isWanted }).data ??
    {};
  const add = useCommand("addPlanItem");
  if (!isWanted || !building) return null;
  const { geometry, distanceM } = building;
  return (
    <Notice
      button={t("plans.useBuilding")}
      onClick={() => add.busy || add.send({ params: { id }, body: { kind: "building", geometry } })}
    >
      {distanceM ? t("plans.buildingNear", { metres: distanceM }) : t("plans.buildingHere")}
    </Notice>
  );
}

const ORDER = ["terrain", "building", "floor"];

export function Outlines({
  plan,
  editable,
  ...selectionProps
}: {
  plan: Plan;
  editable: boolean;
  selectedId?: Id;
  onSelect(item: PlanItem): void;
}) {
  const { t } = useTranslation();
  const generate = useCommand("generateTerrain");
  const metres = useRead("getSettings", {}, { enabled: editable }).data?.terrainMarginM;
  const [isConfirming, setIsConfirming] = useState(false);
  const rank = (item: PlanItem) => ORDER.indexOf(item.kind) * 1000 - (item.kind === "floor" ? item.floor : 0);
  const items = plan.items.filter(({ geometry }) => isOutline(geometry)).sort((a, b) => rank(a) - rank(b));
  const send = () => generate.send({ params: { id: plan.id } });
  const confirmation = {
    title: t("plans.kinds.terrain"),
    consequence: t("plans.replaceTerrain"),
    confirmLabel: t("admin.replace"),
    onConfirm: send,
  };
  const tools = editable && (
    <>
      {items.some(({ kind }) => kind !== "terrain") && (
        <Button
          size="compact-sm"
          variant="default"
          loading={generate.busy}
          onClick={() => (items[0]?.kind === "terrain" ? setIsConfirming(true) : send())}
        >
          {t("plans.generateTerrain", { metres: metres ?? "…" })}
        </Button>
      )}
      <DialogButton label={t("plans.floors.add")} title={t("plans.floors.add")}>
        {(close) => <FloorForm plan={plan} onClose={close} />}
      </DialogButton>
      <ConfirmDialog confirmation={isConfirming ? confirmation : null} onClose={() => setIsConfirming(false)} />
    </>
  );
  return (
    <ItemSection
      title={t("plans.outlines")}
      items={items}
      empty={t("plans.noOutlines")}
      tools={tools}
      {...selectionProps}
    />
  );
}

function FloorForm({ plan, onClose }: { plan: Plan; onClose(): void }) {
  const { t } = useTranslation();
  const { floorName } = usePlanText();
  const buildings = itemsOfKind(plan.items, "building");
  const defaults = { floor: (floorsOf(plan)[0] ?? -1) + 1, label: "", copies: buildings.length > 0 };
  const form = useForm<{ floor: number | null; label: string; copies: boolean }>(`floor ${plan.id}`, defaults, {
    onDone: onClose,
  });
  const { floor, label, copies } = form.values;
  async function done(): Promise<void> {
    await showNewFloor(floor ?? 0);
    form.done();
  }
  const add = useCommand("addPlanItem", { inlineError: true, onDone: done });

  function submit(): void {
    if (floor === null) return;
    const coordinates = buildings.flatMap(({ geometry }) => polygonsOf(geometry));
    if (copies)
      add.send({
        params: { id: plan.id },
        body: { kind: "floor", floor, label: label || null, geometry: { type: "MultiPolygon", coordinates } },
      });
    else {
      startTool({ make: "floor", floor, label, title: floorName(floor) });
      form.done();
    }
  }
  return (
    <Form
      command={add}
      submitLabel={t(copies ? "common.add" : "drawings.draw")}
      onSubmit={submit}
      onCancel={form.done}
      form={form}
    >
      <NumberField
        label={t("plans.floors.number")}
        {...form.choice("floor")}
        min={-20}
        max={200}
        whole
        required
        data-autofocus
      />
      <TextInput label={t("plans.floors.part")} {...form.text("label")} maxLength={200} />
      {buildings.length > 0 && <Checkbox label={t("plans.floors.copy")} {...form.flag("copies")} />}
    </Form>
  );
}
