import { Button, Group } from "@mantine/core";
import { IconPhonePlus } from "@tabler/icons-react";
import { Fragment, useEffect, useRef } from "react";
import { useTranslation } from "react-i18next";
import { type Row, rowsOf } from "../../../features/queue/queue.ts";
import { useQueue } from "../../../features/queue/useQueue.ts";
import { useLive } from "../../../live/store.ts";
import { useMay } from "../../../session/session.ts";
import { ShortcutKey } from "../../../ui/badges.tsx";
import { useFrozenOnHover } from "../../../ui/useFrozenOnHover.ts";
import { useShortcuts } from "../../../ui/useShortcuts.ts";
import { useOverdue } from "../attention/useAlerts.ts";
import { PhoneStrip } from "../phone/lazy.ts";
import { useSelection } from "../state/useSelection.ts";
import { DeclareSurge } from "../surge/DeclareSurge.tsx";
import { FoldLine } from "./FoldLine.tsx";
import { OutOfView } from "./OutOfView.tsx";
import { QueueRow } from "./QueueRow.tsx";
import { QueueSection } from "./QueueSection.tsx";
import css from "./queue.module.css";
import { ServiceTabs } from "./ServiceTabs.tsx";
import { useServiceStates } from "./useServiceStates.ts";

export function Queue() {
  const { t } = useTranslation();
  const { selected, select, openNewCall, view } = useSelection();
  const mayDispatch = useMay("dispatch");
  const hasPhoneCalls = useLive(({ present, world }) => present.phoneCall.size + world.phoneCall.size > 0);
  const overdue = useOverdue();
  const statesOf = useServiceStates();
  const queue = useQueue(view.service);
  const { shown, hoverProps, unfreeze } = useFrozenOnHover(queue);

  const rows = rowsOf(queue.sections);
  const current = new Map(rows.map((row) => [row.key, row]));
  const placeOf = new Map<string, Parameters<typeof QueueRow>[0]["movedTo"]>([
    ...queue.folds.flatMap((fold) => fold.rows.map(({ key }) => [key, "folded"] as const)),
    ...queue.sections.flatMap((section) => section.rows.map(({ key }) => [key, section.name] as const)),
  ]);

  const cursor = rows.find(
    ({ selection }) => selection.incident === selected.incident && selection.call === selected.call,
  );
  function step(by: number): void {
    const next = rows.at(cursor ? (rows.indexOf(cursor) + by) % rows.length : Math.min(by, 0));
    if (next) select(next.selection, { replace: true, stepped: true });
  }
  const nextCall = rows.find((row) => "call" in row && !row.call.takenBy);
  useShortcuts({
    j: () => step(1),
    k: () => step(-1),
    t: mayDispatch && !selected.call && nextCall !== undefined && (() => select(nextCall.selection)),
  });

  const list = useRef<HTMLDivElement>(null);
  const chosen = [selected.incident, selected.call].join();
  useEffect(() => {
    if (chosen) list.current?.querySelector("[aria-current=true]")?.scrollIntoView({ block: "nearest" });
  }, [chosen]);

  const rowIn = (section: string) => (shownRow: Row) => {
    const row = current.get(shownRow.key) ?? shownRow;
    const place = placeOf.get(row.key) ?? "gone";
    return (
      <QueueRow
        key={row.key}
        row={row}
        states={statesOf(row)}
        overdue={overdue(row)}
        movedTo={place === section ? undefined : place}
        selected={row.key === cursor?.key}
      />
    );
  };

  return (
    <section className={css.queue} aria-label={t("queue.title")}>
      <div className={css.top}>
        {mayDispatch && (
          <Group gap={6} wrap="nowrap">
            <Button
              flex={1}
              leftSection={<IconPhonePlus size="1.1rem" />}
              rightSection={<ShortcutKey>N</ShortcutKey>}
              onClick={openNewCall}
            >
              {t("call.new")}
            </Button>
            <DeclareSurge />
          </Group>
        )}
        <ServiceTabs />
      </div>
      <div className={css.hoverArea} {...hoverProps}>
        <div ref={list} className={css.sections}>
          {shown.sections.map((section, index) => (
            <Fragment key={section.name}>
              <QueueSection {...section} count={queue.sections[index]?.rows.length ?? 0} cursorKey={cursor?.key}>
                {rowIn(section.name)}
              </QueueSection>
              {section.name === "urgent" &&
                shown.folds.map((fold) => (
                  <FoldLine
                    key={fold.surge.id}
                    {...(queue.folds.find(({ surge }) => surge.id === fold.surge.id) ?? fold)}
                    overdue={overdue}
                  />
                ))}
            </Fragment>
          ))}
        </div>
        <OutOfView list={list} rows={rows} shown={rowsOf(shown.sections)} onShow={unfreeze} />
      </div>
      {mayDispatch && hasPhoneCalls && <PhoneStrip />}
    </section>
  );
}
