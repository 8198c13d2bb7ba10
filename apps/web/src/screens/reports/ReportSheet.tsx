import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../features/incidents/incident-context.ts";
import css from "../../features/print/print.module.css";
import { useServerNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { useSession } from "../../session/session.ts";
import { GripBadge } from "../../ui/badges.tsx";
import { ExerciseBadge } from "../../ui/ExerciseBadge.tsx";
import { addressOrCoordinates, joinDetails } from "../../ui/format.ts";
import { useTimeFormat } from "../../ui/time.tsx";
import { JournalHash } from "./JournalHash.tsx";
import { useIsIncluded } from "./parts.tsx";

type Props = { kind: string; subtitle: string; gripLevel?: number; children: ReactNode };

/** The printed page, with its heading and the footer of every page. */
export function ReportSheet({ kind, subtitle, gripLevel, children }: Props) {
  const { t } = useTranslation();
  const { incident } = useIncidentContext();
  const { user, exercise } = useSession();
  const { titleOf, disasterLabel } = useLookups();
  const { dayAndTime } = useTimeFormat();
  // No text from users goes into this style sheet, only translated labels and the incident's number.
  const margin = (place: string, content: string) => `@${place} { content: ${content}; font: 8pt "Inter Variable"; }`;
  const margins = [
    margin("bottom-left", JSON.stringify(`${kind} #${incident.id}`)),
    margin("bottom-center", JSON.stringify(exercise ? t("shell.exercise") : "")),
    margin("bottom-right", 'counter(page) " / " counter(pages)'),
  ];
  return (
    <article className={css.sheet}>
      <style>{`@page { size: A4; margin: 14mm 15mm 16mm; ${margins.join(" ")} }`}</style>
      <header>
        <p>
          <b>{kind}</b> {subtitle} {exercise && <ExerciseBadge />}
        </p>
        <h2>
          <GripBadge level={gripLevel ?? incident.gripLevel} /> #{incident.id}{" "}
          {titleOf(incident) || t("incident.untitled")}
        </h2>
        <p>{joinDetails(disasterLabel(incident.disasterType), addressOrCoordinates(incident), incident.district)}</p>
      </header>
      {children}
      <footer>
        {t("reports.made", { name: user.name, time: dayAndTime(useServerNow(60)) })}
        <JournalHash />
      </footer>
    </article>
  );
}

/** A section of a report, which the user can leave out. `keepTogether` prevents a page break inside it. */
export const ReportSection = ({
  title,
  keepTogether,
  children,
}: {
  title: string;
  keepTogether?: boolean;
  children: ReactNode;
}) =>
  useIsIncluded(title) && (
    <section aria-label={title} style={keepTogether ? { breakInside: "avoid" } : undefined}>
      <h3>{title}</h3>
      {children}
    </section>
  );

/** A section that holds a table. It is left out when there are no rows. */
export function TableSection({ title, columns, rows }: { title: string; columns: string[]; rows: ReactNode[][] }) {
  if (rows.length === 0) return null;
  return (
    <ReportSection title={title} keepTogether={rows.length <= 6}>
      <table>
        <thead>
          <tr>
            {columns.map((column) => (
              <th key={column}>{column}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows
            .map((cells, place) => ({ cells, place }))
            .map(({ cells, place }) => (
              <tr key={place}>
                {columns.map((column, index) => (
                  <td key={column}>{cells[index]}</td>
                ))}
              </tr>
            ))}
        </tbody>
      </table>
    </ReportSection>
  );
}
