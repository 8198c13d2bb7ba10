import { type Id, isOutline } from "@gripboard/contract";
import { Button, CloseButton, Group, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { AreaSummary } from "../../../features/incidents/AreaSummary.tsx";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { DrawingBadge } from "../../../features/map/legend-badges.tsx";
import css from "../../../features/map/map.module.css";
import { useDrawings } from "../../../live/useDrawings.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useSession } from "../../../session/session.ts";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { useTimeFormat } from "../../../ui/time.tsx";
import { startTool } from "../state/tools.ts";
import { useView } from "../state/useView.ts";
import { LabelForm } from "./LabelForm.tsx";

/** The selected drawing: who drew it and when, and what can be done with it. */
export function DrawingCard({ id }: { id: Id }) {
  const { t } = useTranslation();
  const { label: labelOf, find } = useLookups();
  const { compactTime } = useTimeFormat();
  const { mayDispatch } = useIncidentContext();
  const { user } = useSession();
  const isPartner = user.role === "partner";
  const { updateView } = useView();
  const remove = useCommand("removeDrawing");
  const drawing = useDrawings().find((each) => each.id === id);
  if (!drawing) return null;

  const { type, label, geometry, author, startedAt } = drawing;
  const title = labelOf("drawing-types", type);
  const params = { id };
  const isPoint = geometry.type === "Point";
  const button = { size: "compact-sm", variant: "default" } as const;
  return (
    <section className={css.card} aria-label={title}>
      <Group gap="xs" wrap="nowrap" align="start">
        <DrawingBadge type={type} />
        <div style={{ flex: 1 }}>
          <b className="typed">{joinDetails(title, label)}</b>
          <Text size="xs" c="dimmed">
            {joinDetails(author, compactTime(startedAt))}
          </Text>
        </div>
        <CloseButton size="sm" aria-label={t("common.close")} onClick={() => updateView({ drawing: undefined })} />
      </Group>
      {isOutline(geometry) && !isPartner && <AreaSummary geometry={geometry} />}
      {(mayDispatch || (isPartner && drawing.authorId === user.id)) && (
        <Group gap={6}>
          <Button
            {...button}
            onClick={() =>
              startTool({ make: "redrawing", id, title, ...(isPoint ? { mode: "point" } : { from: geometry }) })
            }
          >
            {t(isPoint ? "drawings.move" : "drawings.reshape")}
          </Button>
          <DialogButton label={t("drawings.label")} title={t("drawings.label")}>
            {(close) => (
              <LabelForm
                route="editDrawing"
                draft={id}
                label={label}
                required={find("drawing-types", type)?.form === "label"}
                request={(typed) => ({ params, body: { label: typed } })}
                onDone={close}
              />
            )}
          </DialogButton>
          <Button {...button} loading={remove.busy} onClick={() => remove.send({ params, body: {} })}>
            {t("common.remove")}
          </Button>
        </Group>
      )}
    </section>
  );
}
