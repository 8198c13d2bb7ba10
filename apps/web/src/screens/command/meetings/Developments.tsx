import { useTranslation } from "react-i18next";
import type { Development } from "../../../features/coordination/changes.ts";
import { Row, Rows } from "../../../ui/Section.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";

export function Developments({ list }: { list: Development[] }) {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  return (
    <Rows empty={t("meetings.nothingChanged")}>
      {list.map(({ key, at, text }) => (
        <Row key={key} title={text} aside={compactTime(at)} />
      ))}
    </Rows>
  );
}
