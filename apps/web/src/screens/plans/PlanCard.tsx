import type { NearPlace, Plan } from "@gripboard/contract";
import { Button, Group } from "@mantine/core";
import { IconArrowLeft, IconPrinter } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { BaseMap } from "../../features/map/BaseMap.tsx";
import { Camera } from "../../features/map/Camera.tsx";
import { focusOn, PlanLayer } from "../../features/plans/PlanLayer.tsx";
import { Access, Hazards, People, Water } from "../../features/plans/sections.tsx";
import { MapProgress, useMapIsDrawing } from "../../features/print/MapProgress.tsx";
import printCss from "../../features/print/print.module.css";
import { useServerNow } from "../../live/useNow.ts";
import { useRead } from "../../server/useRead.ts";
import { useSession } from "../../session/session.ts";
import { ExerciseBadge } from "../../ui/ExerciseBadge.tsx";
import { formatCoordinates, joinDetails } from "../../ui/format.ts";
import { LoadingOrError } from "../../ui/Loaded.tsx";
import { useTimeFormat } from "../../ui/time.tsx";
import { Details } from "./Details.tsx";
import { PlanStatusBadge } from "./PlanStatusBadge.tsx";
import { usePlan } from "./usePlan.ts";

const WATER_LISTED = 4;

/** The printable card of a plan, without its private information. */
export function PlanCard() {
  const { t } = useTranslation();
  const { plan, water, query } = usePlan();
  const isDrawing = useMapIsDrawing();
  if (!plan) return <LoadingOrError query={query} />;
  return (
    <div className={printCss.page}>
      <Group className={printCss.toolbar} justify="space-between">
        <Button
          component={Link}
          href={`/plans/${plan.id}`}
          variant="default"
          leftSection={<IconArrowLeft size="1rem" />}
        >
          {t("common.back")}
        </Button>
        <Button leftSection={<IconPrinter size="1rem" />} loading={isDrawing || !water} onClick={() => print()}>
          {t("reports.print")}
        </Button>
      </Group>
      <Card plan={plan} water={water} />
    </div>
  );
}

function Card({ plan, water }: { plan: Plan; water: NearPlace[] | undefined }) {
  const { t } = useTranslation();
  const { user, exercise } = useSession();
  const { dayAndTime } = useTimeFormat();
  const maps = useRead("listMaps", {}).data;
  const address = useRead("getNearestAddress", { query: { location: String(plan.location.coordinates) } }).data?.label;
  // When the plan has buildings, the map frames those and not the whole terrain, so that their symbols have room.
  const hasBuildings = plan.items.some(({ kind }) => kind === "building" || kind === "floor");
  return (
    <article className={printCss.sheet}>
      <style>{"@page { size: A4; margin: 12mm 15mm; }"}</style>
      <header>
        <div>
          <b>{t("plans.one")}</b> {!plan.current && <PlanStatusBadge plan={plan} />} {exercise && <ExerciseBadge />}
        </div>
        <h2>{plan.name}</h2>
        <p>{joinDetails(address, formatCoordinates(plan.location.coordinates))}</p>
        <p className="typed">
          <b>{plan.particulars}</b>
        </p>
      </header>
      <div className={printCss.map} style={{ height: "88mm", marginTop: "2mm" }}>
        {maps && (
          <BaseMap maps={maps} magnification={2} inPage forPrint>
            <PlanLayer plan={plan} floor={null} water={water} />
            <Camera
              focus={focusOn({ ...plan, footprint: hasBuildings ? null : plan.footprint }, null)}
              marginPx={40}
              closestZoom={18}
            />
            <MapProgress />
          </BaseMap>
        )}
      </div>
      <div className={printCss.columns}>
        <Hazards plan={plan} />
        <People plan={plan} />
        <Access plan={plan} />
        {water && <Water water={water.slice(0, WATER_LISTED)} from={plan.location} />}
        <Details plan={{ ...plan, particulars: null }} />
      </div>
      <footer>{t("reports.made", { name: user.name, time: dayAndTime(useServerNow(60)) })}</footer>
    </article>
  );
}
