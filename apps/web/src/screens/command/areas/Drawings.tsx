import type { Drawing } from "@gripboard/contract";
import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { DrawingBadge } from "../../../features/map/legend-badges.tsx";
import { useLive } from "../../../live/store.ts";
import { useDrawings } from "../../../live/useDrawings.ts";
import { useStoredDrawings } from "../../../server/directory.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { joinDetails } from "../../../ui/format.ts";
import { ErrorAlert } from "../../../ui/Loaded.tsx";
import { Row, Rows, Section } from "../../../ui/Section.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { showOnMap } from "../state/tools.ts";
import { useView } from "../state/useView.ts";

export function Drawings() {
  const { t } = useTranslation();
  const { incident } = useIncidentContext();
  const { all } = useView().view;
  const shown = useDrawings().filter(({ incidentId }) => all || incidentId === incident.id);
  const stored = useStoredDrawings(incident.id);
  const past = useLive(({ frame }) => frame?.everything.drawing);
  const known = past ? [...past.values()].filter(({ incidentId }) => incidentId === incident.id) : (stored.data ?? []);
  const removed = known.filter(({ id, removedAt }) => removedAt && !shown.some((each) => each.id === id));
  const rowsOf = (drawings: Drawing[]) =>
    drawings.toSorted((a, b) => b.id - a.id).map((drawing) => <DrawingRow key={drawing.id} drawing={drawing} />);
  return (
    <>
      <Section title={t("drawings.title")}>
        <Rows empty={t("drawings.none")}>{rowsOf(shown)}</Rows>
        <ErrorAlert error={stored.error} onRetry={stored.refetch} />
      </Section>
      {removed.length > 0 && (
        <Section title={t("drawings.removed")}>
          <Rows>{rowsOf(removed)}</Rows>
        </Section>
      )}
    </>
  );
}

function DrawingRow({ drawing: { id, type, label, geometry, author, startedAt, removedAt } }: { drawing: Drawing }) {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const { mayDispatch } = useIncidentContext();
  const { view, updateView } = useView();
  const restore = useCommand("restoreDrawing");
  const title = joinDetails(useLookups().label("drawing-types", type), label);
  function select(): void {
    updateView({ drawing: id });
    showOnMap(geometry);
  }
  return (
    <Row
      icon={<DrawingBadge type={type} />}
      title={title}
      aside={joinDetails(
        author,
        removedAt ? `${compactTime(startedAt)}–${compactTime(removedAt)}` : compactTime(startedAt),
      )}
      past={removedAt !== null}
      selected={view.drawing === id && !removedAt}
      onSelect={removedAt ? undefined : select}
    >
      {removedAt && mayDispatch && (
        <Button
          size="compact-sm"
          variant="subtle"
          aria-label={`${t("drawings.restore")}: ${title}`}
          loading={restore.busy}
          onClick={() => restore.send({ params: { id }, body: {} })}
        >
          {t("drawings.restore")}
        </Button>
      )}
    </Row>
  );
}
