import type { Plan } from "@gripboard/contract";
import { Button, Group, Menu } from "@mantine/core";
import { IconArrowLeft, IconChevronDown, IconPrinter } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link, useLocation } from "wouter";
import { usePlanText } from "../../features/plans/usePlanText.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useRead } from "../../server/useRead.ts";
import { ConfirmDialog } from "../../ui/ConfirmDialog.tsx";
import { joinDetails } from "../../ui/format.ts";
import css from "../../ui/layout.module.css";
import { ExportItems } from "./ExportItems.tsx";
import { startTool } from "./editor/state.ts";
import { PlanStatusBadge } from "./PlanStatusBadge.tsx";

export function PlanHeader({ plan, editable }: { plan: Plan; editable: boolean }) {
  const { t } = useTranslation();
  const [, navigate] = useLocation();
  const { presentIn } = usePlanText();
  const { id, name, status, location } = plan;
  const address = useRead("getNearestAddress", { query: { location: String(location.coordinates) } }).data?.label;
  const edit = useCommand("editPlan");
  const remove = useCommand("removePlan", { onDone: () => navigate("/plans") });
  const [isConfirming, setIsConfirming] = useState(false);
  const setStatusTo = (next: Plan["status"]) => () => edit.send({ params: { id }, body: { status: next } });
  const confirmation = {
    title: name,
    consequence: t("plans.removeHint"),
    confirmLabel: t("plans.remove"),
    onConfirm: () => remove.send({ params: { id } }),
  };
  return (
    <div className={css.header}>
      <Button
        component={Link}
        href="/plans"
        variant="subtle"
        size="compact-sm"
        leftSection={<IconArrowLeft size="1rem" />}
      >
        {t("plans.title")}
      </Button>
      <div className={css.headline}>
        <h2>
          <PlanStatusBadge plan={plan} /> <span>{name}</span>
        </h2>
        <p>{joinDetails(address, presentIn(plan), !plan.current && t("plans.hidden"))}</p>
      </div>
      <Group gap="xs">
        <Button
          component={Link}
          href={`/plans/${id}/card`}
          variant="default"
          size="xs"
          leftSection={<IconPrinter size="1rem" />}
        >
          {t("plans.card")}
        </Button>
        {editable && (
          <Menu position="bottom-end">
            <Menu.Target>
              <Button variant="default" size="xs" rightSection={<IconChevronDown size="0.9rem" />}>
                {t("common.more")}
              </Button>
            </Menu.Target>
            <Menu.Dropdown>
              <Menu.Item onClick={() => startTool({ make: "location", title: t("plans.movePoint") })}>
                {t("plans.movePoint")}
              </Menu.Item>
              <ExportItems id={id} />
              <Menu.Divider />
              {status !== "draft" && <Menu.Item onClick={setStatusTo("draft")}>{t("plans.toDraft")}</Menu.Item>}
              {status !== "archived" && <Menu.Item onClick={setStatusTo("archived")}>{t("plans.archive")}</Menu.Item>}
              {status === "draft" && <Menu.Item onClick={() => setIsConfirming(true)}>{t("plans.remove")}</Menu.Item>}
            </Menu.Dropdown>
          </Menu>
        )}
        {editable && status !== "in-use" && (
          <Button size="xs" loading={edit.busy} onClick={setStatusTo("in-use")}>
            {t("plans.putInUse")}
          </Button>
        )}
      </Group>
      <ConfirmDialog confirmation={isConfirming ? confirmation : null} onClose={() => setIsConfirming(false)} />
    </div>
  );
}
