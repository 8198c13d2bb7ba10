import {
  BLOCKED_ROAD,
  isOutline,
  type RequestOf,
  type ResponseOf,
  type RouteName,
  type Shape,
} from "@gripboard/contract";
import { Button, Group, Text } from "@mantine/core";
import { useEffect, useEffectEvent, useRef } from "react";
import { useTranslation } from "react-i18next";
import { useHazmat } from "../../../features/hazmat/useHazmat.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import css from "../../../features/map/map.module.css";
import { notifyIfRepaired } from "../../../features/map/notify-if-repaired.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { Dialog } from "../../../ui/Dialog.tsx";
import { ErrorAlert, Spinner } from "../../../ui/Loaded.tsx";
import { showNotice } from "../../../ui/show-notice.ts";
import { ThreatForm } from "../areas/ThreatForm.tsx";
import { CentreForm } from "../casualties/CentreForm.tsx";
import { ContourForm } from "../hazmat/ContourForm.tsx";
import { TaskForm } from "../hazmat/TaskForm.tsx";
import { AlertForm } from "../public/AlertForm.tsx";
import { stopTool, type Tool, useTools } from "../state/tools.ts";
import { useView } from "../state/useView.ts";
import { LabelForm } from "./LabelForm.tsx";
import { useRivalShape } from "./useRivalShape.ts";

/** Explains the active drawing tool, and sends the shape to the server when it is finished. */
export function ToolCard({ tool }: { tool: Tool }) {
  const { t } = useTranslation();
  const { shape, isFinished } = useTools();
  const { rival, accept } = useRivalShape(tool);
  return (
    <div className={css.card} role="status">
      <b>{tool.title}</b>
      {!isFinished && t(`drawings.hints.${tool.mode ?? "reshape"}`)}
      {rival && (
        <Text size="sm" fw={600} c="var(--danger)">
          {t("drawings.changedMeanwhile", { name: rival.author ?? t("forms.colleague") })}
        </Text>
      )}
      {isFinished && shape && !rival && <FinishShape tool={tool} shape={shape} />}
      <Group gap="xs">
        {isFinished && rival && (
          <Button size="compact-sm" onClick={accept}>
            {t("forms.keepMine")}
          </Button>
        )}
        {tool.from && !isFinished && (
          <Button
            size="compact-sm"
            disabled={shape === tool.from}
            onClick={() => useTools.setState({ isFinished: true })}
          >
            {t("common.save")}
          </Button>
        )}
        <Button size="compact-sm" variant="default" onClick={stopTool}>
          {t(isFinished && rival ? "forms.takeTheirs" : "common.cancel")}
        </Button>
      </Group>
    </div>
  );
}

function FinishShape({ tool, shape: geometry }: { tool: Tool; shape: Shape }) {
  const { t } = useTranslation();
  const { find } = useLookups();
  const { incident, params } = useIncidentContext();
  const { updateView } = useView();
  const { template } = useHazmat();
  const dialog = { title: tool.title, onClose: stopTool };
  const location = geometry.type === "Point" ? geometry : incident.location;

  switch (tool.make) {
    case "drawing": {
      const body = { type: tool.type, geometry, incidentId: incident.id };
      if (find("drawing-types", tool.type)?.form === "label") {
        return (
          <Dialog {...dialog}>
            <LabelForm
              route="createDrawing"
              draft={`new #${incident.id}`}
              request={(label) => ({ body: { ...body, label } })}
              onDone={stopTool}
              required
            />
          </Dialog>
        );
      }
      return (
        <SendOnMount
          route="createDrawing"
          request={{ body }}
          onSent={({ id, type, onRoad, repaired }) => {
            notifyIfRepaired({ repaired });
            if (type === BLOCKED_ROAD && !onRoad) showNotice(t("closure.missed"), "danger");
            updateView({ drawing: id });
          }}
        />
      );
    }
    case "redrawing":
      return (
        <SendOnMount
          route="editDrawing"
          request={{ params: { id: tool.id }, body: { geometry } }}
          onSent={notifyIfRepaired}
        />
      );
    case "area":
      if (!isOutline(geometry)) return null;
      if (tool.kind !== "threatened")
        return (
          <SendOnMount
            route="drawArea"
            request={{ params, body: { kind: tool.kind, geometry } }}
            onSent={notifyIfRepaired}
          />
        );
      return (
        <Dialog {...dialog}>
          <ThreatForm geometry={geometry} onDone={stopTool} />
        </Dialog>
      );
    case "centre":
      return (
        <Dialog {...dialog}>
          <CentreForm picked={location} onClose={stopTool} />
        </Dialog>
      );
    case "moved-centre":
      return <SendOnMount route="editCentre" request={{ params: { id: tool.id }, body: { location } }} />;
    case "section":
      return (
        isOutline(geometry) && (
          <SendOnMount route="editSection" request={{ params: { id: tool.id }, body: { geometry } }} />
        )
      );
    case "template":
      return <SendOnMount route="setTemplate" request={{ params, body: { location, marked: template?.marked } }} />;
    case "task":
      return (
        <Dialog {...dialog}>
          <TaskForm picked={location} onClose={stopTool} />
        </Dialog>
      );
    case "contour":
      return (
        <Dialog {...dialog}>{isOutline(geometry) && <ContourForm geometry={geometry} onDone={stopTool} />}</Dialog>
      );
    case "adjusted-contour":
      return (
        isOutline(geometry) && (
          <SendOnMount
            route="drawPlume"
            request={{ params, body: { label: tool.label, level: tool.level, geometry } }}
          />
        )
      );
    case "alert":
      return (
        <Dialog {...dialog} size="lg">
          {isOutline(geometry) && (
            <AlertForm area={{ key: "given", title: t("alerts.drawnArea"), geometry }} onClose={stopTool} />
          )}
        </Dialog>
      );
  }
}

type SendProps<Name extends RouteName> = {
  route: Name;
  request: RequestOf<Name>;
  onSent?(result: ResponseOf<Name>): void;
};

/** Sends a command as soon as it is shown. After a failure the shape is still there, to be sent again. */
function SendOnMount<Name extends RouteName>({ route, request, onSent }: SendProps<Name>) {
  const command = useCommand(route, {
    inlineError: true,
    isEdit: true,
    onDone(result) {
      stopTool();
      onSent?.(result);
    },
  });
  const isSent = useRef(false);
  const send = useEffectEvent(() => command.send(request));
  useEffect(() => {
    if (!isSent.current) send();
    isSent.current = true;
  }, []);
  return command.error ? <ErrorAlert error={command.error} onRetry={() => command.send(request)} /> : <Spinner />;
}
