import type { Task } from "@gripboard/contract";
import { isOverdue } from "@gripboard/contract";
import { useTranslation } from "react-i18next";
import { useNow } from "../../live/useNow.ts";
import { useDepartments, useUsers } from "../../server/directory.ts";
import { useLookups } from "../../server/lookups.ts";
import { useMay } from "../../session/session.ts";
import { useTimeFormat } from "../../ui/time.tsx";
import css from "./coordination.module.css";

/** The words for a task. One from a checklist is shown in the reader's language, unless it has been reworded. */
export function useTaskText() {
  const { t } = useTranslation();
  const { label, find, labelOf } = useLookups();
  const users = useUsers(useMay("read-desk")).data;
  const departments = useDepartments(useMay("read")).data;
  return {
    titleOf({ title, checklistItem }: Task): string {
      const item = find("checklist-items", checklistItem);
      return item && (!title || title === item.labels.en) ? labelOf(item) : title || t("tasks.private");
    },
    ownerOf: ({ ownerId, functionCode, departmentId }: Task): string =>
      ownerId
        ? (users?.find(({ id }) => id === ownerId)?.name ?? t("forms.colleague"))
        : label("functions", functionCode) ||
          (departments?.find(({ id }) => id === departmentId)?.name ??
            t(departmentId ? "forms.colleague" : "tasks.nobody")),
  };
}

export function Deadline({ task }: { task: Task }) {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const nowMs = useNow(10);
  const { state, dueAt, finishedAt } = task;
  if (finishedAt) return `${t(`tasks.states.${state}`)} ${compactTime(finishedAt)}`;
  if (!dueAt) return null;
  if (!isOverdue(task, nowMs)) return t("tasks.by", { time: compactTime(dueAt) });
  return <span className={css.late}>{t("tasks.overdueSince", { time: compactTime(dueAt) })}</span>;
}
