import type { WholeIncident } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { useTranslation } from "react-i18next";
import { correctedCalls, retypedCalls } from "../../../features/incidents/corrected-calls.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useMay } from "../../../session/session.ts";
import { addressOrCoordinates, formatDistance } from "../../../ui/format.ts";
import { Notice } from "../../../ui/Notice.tsx";

/** Warns when a call's own system has corrected its place or type, while the incident still has the former one. */
export function CallCorrections({ incident }: { incident: WholeIncident }) {
  const { t, i18n } = useTranslation();
  const mayEdit = useMay("dispatch") && incident.state === "open";
  const edit = useCommand("editIncident");
  const { label } = useLookups();
  const places = correctedCalls(incident, incident.calls, incident.statements).map(
    ({ id, sourceSystem, location, address }) => (
      <Notice
        key={id}
        isWarning
        button={mayEdit ? t("call.moveIncident") : undefined}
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
  const types = retypedCalls(incident, incident.calls, incident.statements).map(({ id, sourceSystem, type }) => (
    <Notice
      key={`type ${id}`}
      isWarning
      button={mayEdit ? t("call.changeType") : undefined}
      onClick={() => edit.send({ params: { id: incident.id }, body: { type } })}
    >
      {t("call.typeCorrected", { system: sourceSystem ?? t("call.title"), type: label("call-types", type) })}
    </Notice>
  ));
  return [...places, ...types];
}
