import { headcountOf } from "@gripboard/contract";
import { Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { countsFromRegister } from "../../../features/incidents/register-counts.ts";
import { useLookups } from "../../../server/lookups.ts";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { formatFigure } from "../../../ui/format.ts";
import { Section } from "../../../ui/Section.tsx";
import { Age } from "../../../ui/time.tsx";
import { useView } from "../state/useView.ts";
import { Centres } from "./Centres.tsx";
import { CountHistory } from "./CountHistory.tsx";
import { CountsForm } from "./CountsForm.tsx";
import css from "./casualties.module.css";

export function CasualtiesTab() {
  const { t, i18n } = useTranslation();
  const { lists, labelOf } = useLookups();
  const { incident, mayDispatch } = useIncidentContext();
  const { view, updateView } = useView();
  const reported = new Set(incident.countHistory.map(({ kind }) => kind));
  const kinds = lists["count-kinds"].filter(({ code, active }) => active || reported.has(code));
  const registered = countsFromRegister(headcountOf(incident.persons));
  const charted =
    view.count ?? (reported.has("injured") ? "injured" : kinds.find(({ code }) => reported.has(code))?.code);
  const tools = mayDispatch && (
    <DialogButton label={t("counts.report")} title={t("counts.report")} variant="filled" wide>
      {(close) => <CountsForm onClose={close} />}
    </DialogButton>
  );
  return (
    <>
      <Section title={t("counts.latest")} tools={tools}>
        <div className={css.kinds}>
          {kinds.map((kind) => {
            const figure = incident.counts[kind.code];
            const inRegister = registered[kind.code];
            const differs = figure && figure.value !== inRegister;
            return (
              <button
                key={kind.code}
                type="button"
                aria-pressed={kind.code === charted}
                onClick={() => updateView({ count: kind.code })}
              >
                <Text component="b" className="figures" inherit c={figure ? undefined : "dimmed"}>
                  {formatFigure(figure, i18n.language)}
                </Text>
                <span>
                  {labelOf(kind)}
                  {inRegister !== undefined && (
                    <Text span fz="xs" fw={differs ? 700 : 400} c={differs ? "var(--danger)" : undefined}>
                      {` ${differs ? "≠" : "·"} ${t("persons.inRegister", { total: inRegister })}`}
                    </Text>
                  )}
                </span>
                <small>
                  {figure ? (
                    <>
                      <Age of={figure.observedAt} /> · {figure.source}
                    </>
                  ) : (
                    t("counts.unknown")
                  )}
                </small>
              </button>
            );
          })}
        </div>
      </Section>
      {charted && <CountHistory kind={charted} />}
      <Centres />
    </>
  );
}
