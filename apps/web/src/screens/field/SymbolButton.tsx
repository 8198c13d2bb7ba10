import { BLOCKED_ROAD, type PictureIncident, type Point, pointAt } from "@gripboard/contract";
import { IconMapPinPlus } from "@tabler/icons-react";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { BaseMap } from "../../features/map/BaseMap.tsx";
import { Camera } from "../../features/map/Camera.tsx";
import { DrawingLayer } from "../../features/map/DrawingLayer.tsx";
import { useLookups } from "../../server/lookups.ts";
import { SymbolBadge } from "../../ui/badges.tsx";
import { BigButton, BottomSheet } from "./BottomSheet.tsx";
import { useOfflineStore } from "./offline-store.ts";
import css from "./scene.module.css";
import type { Crew } from "./useCrew.ts";

type Placing = { type: string; geometry: Point };

/** The id of the symbol that is being placed. No stored drawing has this id. */
const NEW_ID = 0;

/** This zoom level is close enough to tell one house from the next. */
const ZOOM = 17;

export function SymbolButton({ crew, incident }: { crew: Crew; incident: PictureIncident }) {
  const { t } = useTranslation();
  const { active, labelOf, label } = useLookups();
  const maps = useOfflineStore((state) => state.maps);
  const [step, setStep] = useState<"choosing" | Placing>();
  const placing = typeof step === "object" ? step : undefined;
  const drawings = useMemo(
    () => [...crew.drawings, ...(placing ? [{ id: NEW_ID, label: null, ...placing }] : [])],
    [crew.drawings, placing],
  );
  const { position } = crew.team;
  const start = position && !position.stale ? position.location : incident.location;

  function place(symbol: Placing): void {
    crew.queueRequest((observedAt) => ({
      name: "createDrawing",
      request: { body: { ...symbol, incidentId: incident.id, observedAt } },
    }));
    setStep(undefined);
  }

  return (
    <>
      <BigButton onClick={() => setStep("choosing")}>
        <IconMapPinPlus />
        {t("field.symbol")}
      </BigButton>
      {step === "choosing" && (
        <BottomSheet title={t("field.symbolTitle")} onClose={() => setStep(undefined)}>
          <div className={css.symbols}>
            {active("drawing-types")
              .filter(({ form, code }) => form === "symbol" || code === BLOCKED_ROAD)
              .map((type) => (
                <BigButton key={type.code} onClick={() => setStep({ type: type.code, geometry: start })}>
                  <SymbolBadge icon={`plot:${type.icon}`} colour={type.colour} />
                  {labelOf(type)}
                </BigButton>
              ))}
          </div>
        </BottomSheet>
      )}
      {placing && (
        <BottomSheet title={label("drawing-types", placing.type)} onClose={() => setStep("choosing")}>
          <p className={css.hint}>{t(start === incident.location ? "field.placeAtScene" : "field.placeHere")}</p>
          {maps && (
            <div className={css.map}>
              <BaseMap maps={maps} inPage onClick={(at) => setStep({ ...placing, geometry: pointAt(at) })}>
                <DrawingLayer drawings={drawings} selectedId={NEW_ID} />
                <Camera
                  focus={{ subject: "symbol", parts: [], points: [start.coordinates, start.coordinates] }}
                  closestZoom={ZOOM}
                />
              </BaseMap>
            </div>
          )}
          <BigButton colour="var(--mantine-color-brand-7)" onClick={() => place(placing)}>
            {t("field.place")}
          </BigButton>
        </BottomSheet>
      )}
    </>
  );
}
