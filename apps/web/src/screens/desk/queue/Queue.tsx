import { Button } from "@mantine/core";
import { IconPhonePlus } from "@tabler/icons-react";
import { useEffect, useMemo, useRef } from "react";
import { useTranslation } from "react-i18next";
import { queueOf, type Row, rowsOf } from "../../../features/queue/queue.ts";
import { useLocalWorld } from "../../../live/store.ts";
import { useNow } from "../../../live/useNow.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useMay } from "../../../session/session.ts";
import { ShortcutKey } from "../../../ui/badges.tsx";
import { useFrozenOnHover } from "../../../ui/useFrozenOnHover.ts";
import { useShortcuts } from "../../../ui/useShortcuts.ts";
import { useOverdue } from "../attention/useAlerts.ts";
import { useSelection } from "../state/useSelection.ts";
import { QueueRow } from "./QueueRow.tsx";
import css from "./queue.module.css";
import { ServiceTabs } from "./ServiceTabs.tsx";
import { useAssignedTeams } from "./useAssignedTeams.ts";
import { useScrolledPast } from "./useScrolledPast.ts";

export function Queue() {
  const { t } = useTranslation();
  const world = useLocalWorld();
  const lookups = useLookups();
  const {
    selected,
    select,
    openNewCall,
    view: { service },
  } = useSelection();
  const nowMs = useNow(5);
  const overdue = new Set(useOverdue());
  const assignedTeamsOf = useAssignedTeams();
  const sections = useMemo(() => queueOf(world, lookups, nowMs, service), [world, lookups, nowMs, service]);
  const { shown, hoverProps, unfreeze } = useFrozenOnHover(sections);

  const rows = rowsOf(sections);
  const current = new Map(rows.map((row) => [row.key, row]));
  const sectionOf = new Map(sections.flatMap((section) => section.rows.map(({ key }) => [key, section.name])));
  const shownWaiting = new Set(rowsOf(shown.slice(0, 2)).map(({ key }) => key));
  const unseen = rowsOf(sections.slice(0, 2)).filter(({ key }) => !shownWaiting.has(key)).length;

  const isSelected = ({ selection }: Row) =>
    selection.incident === selected.incident && selection.call === selected.call;
  const cursor =
    rows.find((row) => isSelected(row) && row.selection.action === selected.action) ?? rows.find(isSelected);
  function step(by: number): void {
    const next = rows.at(cursor ? (rows.indexOf(cursor) + by) % rows.length : Math.min(by, 0));
    if (next) select(next.selection, { replace: true, stepped: true });
  }
  const list = useRef<HTMLDivElement>(null);
  const above = useScrolledPast(list, "[data-waiting=true] ~ button");
  const chosen = [selected.incident, selected.action, selected.call].join();
  useEffect(() => {
    if (chosen) list.current?.querySelector("[data-cursor=true]")?.scrollIntoView({ block: "nearest" });
  }, [chosen]);
  function showWaiting(): void {
    unfreeze();
    list.current?.scrollTo({ top: 0 });
  }
  useShortcuts({ j: () => step(1), k: () => step(-1) });

  return (
    <section className={css.queue} aria-label={t("queue.title")}>
      <div className={css.top}>
        {useMay("dispatch") && (
          <Button
            fullWidth
            leftSection={<IconPhonePlus size="1.1rem" />}
            rightSection={<ShortcutKey>N</ShortcutKey>}
            onClick={openNewCall}
          >
            {t("call.new")}
          </Button>
        )}
        <ServiceTabs />
      </div>
      <div className={css.hoverArea} {...hoverProps}>
        <div ref={list} className={css.sections}>
          {shown.map(({ name, rows }) => {
            const optional = name === "toClose" || name === "planned";
            if (rows.length === 0 && optional) return null;
            const count = sections.find((section) => section.name === name)?.rows.length ?? 0;
            return (
              <section key={name} aria-label={t(`queue.${name}`)}>
                <h2
                  className={`caption ${css.heading}`}
                  data-waiting={count > 0 && (name === "pending" || name === "unprocessed")}
                >
                  {t(`queue.${name}`)} <span>{count}</span>
                </h2>
                {rows.length === 0 && !optional && (
                  <p className={css.empty}>{count > 0 ? t("queue.arrived", { count }) : t(`queue.empty.${name}`)}</p>
                )}
                {rows.map((row) => (
                  <QueueRow
                    key={row.key}
                    row={current.get(row.key) ?? row}
                    {...assignedTeamsOf(row)}
                    overdue={overdue.has(row.key)}
                    movedTo={sectionOf.get(row.key) === name ? undefined : (sectionOf.get(row.key) ?? "gone")}
                    selected={isSelected(row)}
                    atCursor={row.key === cursor?.key}
                  />
                ))}
              </section>
            );
          })}
        </div>
        {unseen + above > 0 && (
          <button type="button" className={css.unseen} onClick={showWaiting}>
            {unseen > 0 ? t("queue.unseen", { count: unseen }) : t("queue.above", { count: above })}
          </button>
        )}
      </div>
    </section>
  );
}
