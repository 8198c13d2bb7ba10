import type { WholeIncident } from "@gripboard/contract";
import { Button, Menu } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { api } from "../../server/api.ts";
import { describeError } from "../../server/describe-error.ts";
import { useSession } from "../../session/session.ts";
import { type ExportRow, saveRows } from "../../ui/export-rows.ts";
import { showNotice } from "../../ui/show-notice.ts";
import type { Filter } from "./Filters.tsx";

const MAX_ROWS = 20_000;
const PAGE_SIZE = 200;

/** An export holds no description and no caller, so that it can be passed on. */
function rowOf(incident: WholeIncident): ExportRow {
  const { id, state, type, title, address, district, startedAt, closedAt, gripLevel, surgeId, actions } = incident;
  const listed = (values: (string | null)[]) => [...new Set(values.filter(Boolean))].join(" ");
  return {
    geometry: incident.location,
    values: {
      ...{ id, state, type, title, address, district, startedAt, closedAt, gripLevel, surgeId },
      roughRadiusM: incident.roughRadiusM,
      actions: listed(actions.map(({ kind }) => kind)),
      priorities: listed(actions.map(({ priority }) => priority)),
      results: listed(actions.map(({ result }) => result)),
      teams: listed(incident.assignments.map(({ callSign }) => callSign)),
    },
  };
}

/** Saves every incident that passes the filter, and not only those on screen. */
export function ExportMenu({ filter }: { filter: Filter }) {
  const { t } = useTranslation();
  const { exercise } = useSession();
  const saving = useMutation({
    async mutationFn(format: "csv" | "geojson") {
      const rows: ExportRow[] = [];
      let after: number | undefined;
      do {
        const page = await api.call("listIncidents", { query: { ...filter, limit: PAGE_SIZE, after } });
        rows.push(...page.items.map(rowOf));
        after = page.next ?? undefined;
      } while (after && rows.length < MAX_ROWS);
      saveRows("incidents", format, rows, exercise);
      if (after) showNotice(t("incident.exportCut", { max: MAX_ROWS }), "warning");
    },
    onError: (error) => showNotice(describeError(error), "danger"),
  });
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button variant="default" leftSection={<IconDownload size="1rem" />} loading={saving.isPending}>
          {t("incident.export")}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Item onClick={() => saving.mutate("csv")}>CSV</Menu.Item>
        <Menu.Item onClick={() => saving.mutate("geojson")}>GeoJSON</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
