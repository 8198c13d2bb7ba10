import { type Plan, planStatus } from "@gripboard/contract";
import { Button, Group, Menu, NativeSelect, Paper } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLocation } from "wouter";
import { ImportLink } from "../../features/imports/ImportLink.tsx";
import { BadgeLayer } from "../../features/map/BadgeLayer.tsx";
import { BaseMap } from "../../features/map/BaseMap.tsx";
import { Camera } from "../../features/map/Camera.tsx";
import { LargestCirclesCheckbox } from "../../features/map/LayerMenu.tsx";
import map from "../../features/map/map.module.css";
import { usePointPicker } from "../../features/map/usePointPicker.ts";
import { FootprintLayer, PLAN_POINTS } from "../../features/plans/FootprintLayer.tsx";
import { STOCKS } from "../../features/plans/StockLayer.tsx";
import { usePlanText } from "../../features/plans/usePlanText.ts";
import { useInRegion } from "../../live/store.ts";
import { api } from "../../server/api.ts";
import { useRead, useWholeList } from "../../server/useRead.ts";
import { useRoleAllows } from "../../session/session.ts";
import { DialogButton } from "../../ui/DialogButton.tsx";
import { joinDetails } from "../../ui/format.ts";
import { Loaded, LoadingOrError } from "../../ui/Loaded.tsx";
import frame from "../../ui/layout.module.css";
import { SearchField } from "../../ui/SearchField.tsx";
import { Hint, Row, Rows, Section } from "../../ui/Section.tsx";
import { PLAN_COLOUR } from "../../ui/symbols.ts";
import { ExportItems } from "./ExportItems.tsx";
import { MarginForm } from "./MarginForm.tsx";
import { NewPlan } from "./NewPlan.tsx";
import { PlanStatusBadge } from "./PlanStatusBadge.tsx";

const LISTED = 100;
const PICKABLE = [PLAN_POINTS, STOCKS];

export function PlanList() {
  const { t } = useTranslation();
  const [, navigate] = useLocation();
  const { hazardsOf } = usePlanText();
  const editable = useRoleAllows("coordinate");
  const mayImport = useRoleAllows("administer");
  const query = useWholeList("listPlans", (paging) => api.call("listPlans", { query: paging }));
  const [search, setSearch] = useState("");
  const [status, setStatus] = useState("");
  const [adding, setAdding] = useState(false);
  const plans = (query.data ?? [])
    .filter(useInRegion())
    .filter((plan) => (status ? plan.status === status : plan.status !== "archived"))
    .filter(
      (plan) =>
        !search ||
        joinDetails(plan.name, plan.registerId, ...hazardsOf(plan))
          .toLowerCase()
          .includes(search.trim().toLowerCase()),
    )
    .sort((a, b) => a.name.localeCompare(b.name));
  const open = (id: unknown) => navigate(`/plans/${id}`);

  const tools = editable && (
    <>
      {mayImport && <ImportLink kind="plans" size="compact-sm" />}
      {mayImport && (
        <DialogButton label={t("plans.settings")} title={t("plans.settings")}>
          {(close) => <MarginForm onClose={close} />}
        </DialogButton>
      )}
      <Menu position="bottom-end">
        <Menu.Target>
          <Button size="compact-sm" variant="default" rightSection={<IconChevronDown size="0.9rem" />}>
            {t("plans.export")}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <ExportItems />
        </Menu.Dropdown>
      </Menu>
      <Button size="compact-sm" onClick={() => setAdding(true)}>
        {t("plans.new")}
      </Button>
    </>
  );
  return (
    <>
      <Overview plans={plans} subject={query.data && `${search} ${status}`} onOpen={open} />
      <div className={frame.side}>
        <div className={frame.panel}>
          {adding ? (
            <NewPlan onMade={open} onCancel={() => setAdding(false)} />
          ) : (
            <Section title={t("plans.title")} tools={tools}>
              <Group gap="xs" wrap="nowrap">
                <SearchField flex={1} label={t("plans.search")} value={search} onChange={setSearch} />
                {editable && (
                  <NativeSelect
                    aria-label={t("fields.state")}
                    data={[
                      { value: "", label: t("plans.notArchived") },
                      ...planStatus.options.map((value) => ({ value, label: t(`plans.statuses.${value}`) })),
                    ]}
                    value={status}
                    onChange={({ target }) => setStatus(target.value)}
                  />
                )}
              </Group>
              <Loaded query={query}>
                {({ length }) => (
                  <Rows empty={t(length > 0 ? "common.noMatch" : "plans.none")}>
                    {plans.slice(0, LISTED).map((plan) => (
                      <Row
                        key={plan.id}
                        title={plan.name}
                        detail={joinDetails(...hazardsOf(plan).slice(0, 3))}
                        onSelect={() => open(plan.id)}
                      >
                        <PlanStatusBadge plan={plan} />
                      </Row>
                    ))}
                  </Rows>
                )}
              </Loaded>
              {plans.length > LISTED && <Hint>{t("substances.more", { shown: LISTED })}</Hint>}
            </Section>
          )}
        </div>
      </div>
    </>
  );
}

function Overview({
  plans,
  subject,
  onOpen,
}: {
  plans: Plan[];
  subject: string | undefined;
  onOpen(id: unknown): void;
}) {
  const maps = useRead("listMaps", {});
  const picker = usePointPicker((state) => state.picker);
  const spot = picker?.location;
  const points = (spot ? [spot] : plans.map(({ location }) => location)).map(({ coordinates }) => coordinates);
  const focus =
    subject !== undefined && points.length > 0
      ? { subject: String(spot?.coordinates ?? subject), parts: [], points }
      : undefined;
  return (
    <div className={map.map}>
      {maps.data ? (
        <BaseMap
          maps={maps.data}
          pickable={PICKABLE}
          picksPoints={Boolean(picker)}
          onClick={(at, picked) => (picker ? picker.pick(at) : picked?.planId && onOpen(picked.planId))}
        >
          <FootprintLayer plans={plans} />
          <BadgeLayer
            id="new-plan"
            badges={spot ? [{ location: spot, image: `plot/plot:marker/${PLAN_COLOUR}`, label: "", opacity: 1 }] : []}
          />
          <Camera focus={focus} closestZoom={spot ? 18 : 16} />
        </BaseMap>
      ) : (
        <LoadingOrError query={maps} />
      )}
      <div className={map.tools}>
        <Paper withBorder px="xs" py={6}>
          <LargestCirclesCheckbox />
        </Paper>
      </div>
    </div>
  );
}
