import { isComplaint } from "@gripboard/contract";
import { NativeSelect } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { complaintsOf } from "../../../features/incidents/complaints.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useLookups } from "../../../server/lookups.ts";
import { SymbolBadge } from "../../../ui/badges.tsx";
import { addressOrCoordinates, joinDetails } from "../../../ui/format.ts";
import { Row, Rows, Section } from "../../../ui/Section.tsx";
import { CALL_COLOUR, complaintIcon } from "../../../ui/symbols.ts";
import { useTimeFormat } from "../../../ui/time.tsx";
import { showOnMap } from "../state/tools.ts";
import { useView } from "../state/useView.ts";

export function Complaints() {
  const { t } = useTranslation();
  const lookups = useLookups();
  const { compactTime } = useTimeFormat();
  const { incident } = useIncidentContext();
  const { view, updateView } = useView();
  const types = lookups.options("call-types").filter(({ value }) => isComplaint(value, lookups.lists));
  const options = [{ value: "", label: t("queue.all") }, ...types].map(({ value, label }) => ({
    value,
    label: `${label} (${complaintsOf(incident, lookups, value).length})`,
  }));
  const filter = (
    <NativeSelect
      size="xs"
      aria-label={t("fields.callType")}
      data={options}
      value={view.complaint ?? ""}
      onChange={({ target }) => updateView({ complaint: target.value })}
    />
  );
  return (
    <Section title={t("complaints.title")} tools={filter}>
      <Rows empty={t("complaints.none")}>
        {complaintsOf(incident, lookups, view.complaint).map((call) => (
          <Row
            key={call.id}
            icon={<SymbolBadge icon={complaintIcon(call.type)} colour={CALL_COLOUR} />}
            title={joinDetails(lookups.label("call-types", call.type), addressOrCoordinates(call))}
            detail={call.description}
            aside={compactTime(call.receivedAt)}
            onSelect={() => call.location && showOnMap(call.location)}
          />
        ))}
      </Rows>
    </Section>
  );
}
