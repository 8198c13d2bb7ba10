import { headcountOf } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { formatFigure } from "../../ui/format.ts";
import { Age } from "../../ui/time.tsx";
import { useIncidentContext } from "./incident-context.ts";
import { countsFromRegister } from "./register-counts.ts";

/** The casualty counts that an administrator has marked as headline counts. */
export function HeadlineCounts({ className }: { className: string | undefined }) {
  const { t, i18n } = useTranslation();
  const { active, labelOf } = useLookups();
  const { counts, persons } = useIncidentContext().incident;
  const headcount = headcountOf(persons);
  const { accountedFor, registered } = headcount;
  const inRegister = countsFromRegister(headcount);
  return (
    <dl className={className}>
      {active("count-kinds")
        .filter(({ headline }) => headline)
        .map((kind) => {
          const figure = counts[kind.code];
          const other = inRegister[kind.code];
          const differs = figure && other !== undefined && other !== figure.value;
          return (
            <div key={kind.code} data-unknown={!figure || undefined} title={figure?.source ?? undefined}>
              <dt>{labelOf(kind)}</dt>
              <dd>
                <b className="figures">{formatFigure(figure, i18n.language)}</b>{" "}
                {differs ? (
                  <small style={{ color: "var(--danger)", fontWeight: 650 }}>
                    {t("persons.differs", { total: other })}
                  </small>
                ) : (
                  <small>{figure ? <Age of={figure.observedAt} /> : t("counts.unknown")}</small>
                )}
              </dd>
            </div>
          );
        })}
      {registered > 0 && (
        <div>
          <dt>{t("persons.accounted")}</dt>
          <dd>
            <b className="figures">{accountedFor}</b> <small>{t("persons.of", { registered })}</small>
          </dd>
        </div>
      )}
    </dl>
  );
}
