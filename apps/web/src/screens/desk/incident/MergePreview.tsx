import type { Action, Assignment, Id, Incident } from "@gripboard/contract";
import { isOpenAction } from "@gripboard/contract";
import { Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { describeFacts } from "../../../features/incidents/describe-facts.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useRead } from "../../../server/useRead.ts";
import { Facts } from "../../../ui/Facts.tsx";
import { addressOrCoordinates, joinDetails } from "../../../ui/format.ts";
import { Loaded } from "../../../ui/Loaded.tsx";

/** Either incident can get another call while the dialog is open. */
const REFRESH_MS = 5000;

/** The incident that a merge would leave. */
export function MergePreview({ incident, intoId }: { incident: Incident; intoId: Id }) {
  const { t } = useTranslation();
  const lookups = useLookups();
  const query = useRead("previewMerge", { params: { id: incident.id }, query: { intoId } }, { everyMs: REFRESH_MS });

  function describeAction({ id, kind, priority, diagnosis }: Action, assignments: Assignment[]): string {
    const teams = assignments
      .filter(({ actionId, endedAt }) => actionId === id && !endedAt)
      .map(({ callSign }) => callSign);
    return joinDetails(`${priority} ${lookups.label("action-kinds", kind)}`, diagnosis, teams.join(", "));
  }

  return (
    <Stack component="section" aria-label={t("relate.result")} gap={4} p="xs" bg="var(--sunken)" bdrs="sm">
      <h3 className="caption">{t("relate.result")}</h3>
      <Loaded query={query}>
        {(result) => (
          <>
            <Text fw={650} className="typed">
              #{result.id} {lookups.titleOf(result)}
            </Text>
            <Facts
              facts={[
                [t("fields.address"), addressOrCoordinates(result)],
                [t("fields.description"), result.description],
                ...describeFacts(result, t, lookups),
                [
                  t("incident.actions"),
                  result.actions
                    .filter(isOpenAction)
                    .map((action) => describeAction(action, result.assignments))
                    .join("\n"),
                ],
              ]}
            />
          </>
        )}
      </Loaded>
    </Stack>
  );
}
