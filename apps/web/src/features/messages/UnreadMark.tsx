import type { Id } from "@gripboard/contract";
import { IconMessage } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useLive } from "../../live/store.ts";
import css from "./messages.module.css";
import { unreadByIncident } from "./unread.ts";

/** Marks a row for as long as a crew's word about its incidents is unread. */
export function UnreadMark({ incidentIds }: { incidentIds: Id[] }) {
  const { t } = useTranslation();
  const unreadIn = ({ world }: ReturnType<typeof useLive.getState>) =>
    incidentIds.flatMap((id) => unreadByIncident(world).get(id) ?? []);
  const count = useLive((live) => unreadIn(live).length);
  const isUrgent = useLive((live) => unreadIn(live).some(({ message }) => message?.urgent));
  if (count === 0) return null;
  return (
    <span className={css.mark} data-urgent={isUrgent} role="img" aria-label={t("talk.unread", { count })}>
      <IconMessage size="0.85rem" />
      {count}
    </span>
  );
}
