import { floorOf, type Id, type Job, MAX_WHOLE_PLANS, type Plan, type Point } from "@gripboard/contract";
import { IconBuildingFactory2, IconDroplet } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { BaseMap } from "../../features/map/BaseMap.tsx";
import { Camera } from "../../features/map/Camera.tsx";
import { TeamLayer } from "../../features/map/TeamLayer.tsx";
import { FloorSwitch } from "../../features/plans/FloorSwitch.tsx";
import { focusOn, PlanLayer } from "../../features/plans/PlanLayer.tsx";
import { PrivateInfo } from "../../features/plans/PrivateInfo.tsx";
import css from "../../features/plans/plans.module.css";
import { Access, Hazards, People, Water } from "../../features/plans/sections.tsx";
import { usePlanText } from "../../features/plans/usePlanText.ts";
import { useRead } from "../../server/useRead.ts";
import { Notice } from "../../ui/Notice.tsx";
import { PLAN_COLOUR } from "../../ui/symbols.ts";
import { BigButton, BottomSheet } from "./BottomSheet.tsx";
import { useOfflineStore } from "./offline-store.ts";

/**
 * Opens the plans at the scene, or the nearby water sources if there are no plans. Everything but private information
 * works offline.
 */
export function PlanButtons({ job: { plans, water, incident } }: { job: Job }) {
  const { t } = useTranslation();
  const [shown, show] = useState<Id | "water">();
  const plan = plans.find(({ id }) => id === shown);
  const close = () => show(undefined);
  return (
    <>
      {plans.map(({ id, name }) => (
        <BigButton key={id} colour={PLAN_COLOUR} onClick={() => show(id)}>
          <IconBuildingFactory2 />
          {t("plans.named", { name })}
        </BigButton>
      ))}
      {plans.length === 0 && water.length > 0 && (
        <BigButton onClick={() => show("water")}>
          <IconDroplet />
          {t("places.layers.water")}
        </BigButton>
      )}
      {plan && (
        <BottomSheet title={plan.name} onClose={close} long>
          {plans.indexOf(plan) < MAX_WHOLE_PLANS ? (
            <VehicleView plan={plan} water={water} scene={incident.location} />
          ) : (
            <FurtherPlan plan={plan} water={water} scene={incident.location} />
          )}
        </BottomSheet>
      )}
      {shown === "water" && (
        <BottomSheet title={t("plans.nearScene")} onClose={close}>
          <div className={css.large}>
            <Water water={water} from={incident.location} />
          </div>
        </BottomSheet>
      )}
    </>
  );
}

type ViewProps = { plan: Plan; water: Job["water"]; scene: Point };

/** Of a plan beyond the nearest few, the phone only keeps the hazards. The rest needs a connection. */
function FurtherPlan({ plan, ...surroundings }: ViewProps) {
  const { t } = useTranslation();
  const { data, error } = useRead("getPlan", { params: { id: plan.id } });
  return (
    <>
      {error && <Notice isWarning>{t("field.planHazardsOnly")}</Notice>}
      <VehicleView plan={data ?? plan} {...surroundings} />
    </>
  );
}

function VehicleView({ plan, water, scene }: ViewProps) {
  const maps = useOfflineStore((state) => state.maps);
  const { floorName } = usePlanText();
  const [floor, setFloor] = useState<number | null>(null);
  // The chosen floor only filters the access items. Hazards are listed for every floor.
  const onFloor = {
    ...plan,
    items: plan.items.filter((item) => floor === null || [floor, null].includes(floorOf(item))),
  };
  return (
    <>
      <section className={css.viewer} aria-label={floorName(floor)}>
        {maps && (
          <BaseMap maps={maps} inPage>
            <PlanLayer plan={plan} floor={floor} water={water} />
            <TeamLayer />
            <Camera focus={focusOn(plan, floor)} marginPx={floor === null ? 16 : 56} closestZoom={19} />
          </BaseMap>
        )}
        <FloorSwitch plan={plan} floor={floor} onChange={setFloor} />
      </section>
      <div className={css.large}>
        {plan.particulars && <b className="typed">{plan.particulars}</b>}
        <Hazards plan={plan} />
        <People plan={plan} live />
        <Access plan={onFloor} />
        <PrivateInfo plan={plan} />
        <Water water={water} from={scene} />
      </div>
    </>
  );
}
