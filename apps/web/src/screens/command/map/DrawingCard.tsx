import { type Id, isOutline } from "@gripboard/contract";
import { Button, CloseButton, Group, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useBoard } from "../../../features/incidents/board.ts";
import { Contents } from "../../../features/incidents/Contents.tsx";
import { DrawingMark } from "../../../features/map/legend-marks.tsx";
import css from "../../../features/map/map.module.css";
import { useDrawings } from "../../../live/useDrawings.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { dotted } from "../../../ui/format.ts";
import { Opener } from "../../../ui/Opener.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { pickUp } from "../state/tools.ts";
import { useView } from "../state/useView.ts";
import { LabelForm } from "./LabelForm.tsx";

/** The selected drawing: who drew it and when, and what can be done with it. */
export function DrawingCard({ id }: { id: Id }) {
  const { t } = useTranslation();
  const { label: labelOf, find } = useLookups();
  const { moment } = useTimeFormat();
  const { mayDispatch } = useBoard();
  const { look } = useView();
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
        <DrawingMark type={type} />
        <div style={{ flex: 1 }}>
          <b className="typed">{dotted(title, label)}</b>
          <Text size="xs" c="dimmed">
            {dotted(author, moment(startedAt))}
          </Text>
        </div>
        <CloseButton size="sm" aria-label={t("common.close")} onClick={() => look({ drawing: undefined })} />
      </Group>
      {isOutline(geometry) && <Contents geometry={geometry} />}
      {mayDispatch && (
        <Group gap={6}>
          <Button
            {...button}
            onClick={() =>
              pickUp({ make: "redrawing", id, title, ...(isPoint ? { mode: "point" } : { from: geometry }) })
            }
          >
            {t(isPoint ? "drawings.move" : "drawings.reshape")}
          </Button>
          <Opener label={t("drawings.label")} title={t("drawings.label")}>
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
          </Opener>
          <Button {...button} loading={remove.busy} onClick={() => remove.send({ params, body: {} })}>
            {t("common.remove")}
          </Button>
        </Group>
      )}
    </section>
  );
}
