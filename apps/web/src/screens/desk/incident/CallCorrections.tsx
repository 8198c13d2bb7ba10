import type { WholeIncident } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { useTranslation } from "react-i18next";
import { correctedCalls } from "../../../features/incidents/corrected-calls.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useMay } from "../../../session/session.ts";
import { addressOrCoordinates, formatDistance } from "../../../ui/format.ts";
import { Notice } from "../../../ui/Notice.tsx";

/** Warns when a call's own system has corrected its place, while the incident is still at the former one. */
export function CorrectedPlaces({ incident }: { incident: WholeIncident }) {
  const { t, i18n } = useTranslation();
  const mayMove = useMay("dispatch") && incident.state === "open";
  const edit = useCommand("editIncident");
  return correctedCalls(incident, incident.calls, incident.statements).map(
    ({ id, sourceSystem, location, address }) => (
      <Notice
        key={id}
        isWarning
        button={mayMove ? t("call.moveIncident") : undefined}
        onClick={() => edit.send({ params: { id: incident.id }, body: { location, address: address ?? undefined } })}
      >
        {t("call.placeCorrected", {
          system: sourceSystem ?? t("call.title"),
          place: addressOrCoordinates({ address, location }),
          distance: formatDistance(distanceM(location.coordinates, incident.location.coordinates), i18n.language),
        })}
      </Notice>
    ),
  );
}
