import { isComplaint } from "@gripboard/contract";
import { NativeSelect } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useBoard } from "../../../features/incidents/board.ts";
import { complaintsOf } from "../../../features/incidents/complaints.ts";
import { useLookups } from "../../../server/lookups.ts";
import { dotted, placeOf } from "../../../ui/format.ts";
import { PlotMark } from "../../../ui/marks.tsx";
import { Row, Rows, Section } from "../../../ui/Section.tsx";
import { CALL_COLOUR, complaintIcon } from "../../../ui/symbols.ts";
import { useTimeFormat } from "../../../ui/time.tsx";
import { showOnMap } from "../state/tools.ts";
import { useView } from "../state/useView.ts";

export function Complaints() {
  const { t } = useTranslation();
  const words = useLookups();
  const { moment } = useTimeFormat();
  const { incident } = useBoard();
  const { view, look } = useView();
  const types = words.options("call-types").filter(({ value }) => isComplaint(value, words.lists));
  const options = [{ value: "", label: t("queue.all") }, ...types].map(({ value, label }) => ({
    value,
    label: `${label} (${complaintsOf(incident, words, value).length})`,
  }));
  const filter = (
    <NativeSelect
      size="xs"
      aria-label={t("fields.callType")}
      data={options}
      value={view.complaint ?? ""}
      onChange={({ target }) => look({ complaint: target.value })}
    />
  );
  return (
    <Section title={t("complaints.title")} tools={filter}>
      <Rows empty={t("complaints.none")}>
        {complaintsOf(incident, words, view.complaint).map((call) => (
          <Row
            key={call.id}
            mark={<PlotMark icon={complaintIcon(call.type)} colour={CALL_COLOUR} />}
            title={dotted(words.label("call-types", call.type), placeOf(call))}
            detail={call.description}
            aside={moment(call.receivedAt)}
            onSelect={() => call.location && showOnMap(call.location)}
          />
        ))}
      </Rows>
    </Section>
  );
}
