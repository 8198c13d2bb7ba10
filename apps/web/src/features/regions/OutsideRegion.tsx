import type { Id, Located } from "@gripboard/contract";
import { Text } from "@mantine/core";
import { IconArrowBarToRight } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useLive } from "../../live/store.ts";
import { Notice } from "../../ui/Notice.tsx";
import { useEditView } from "./useEditView.ts";

/** Marks a suggested team that is outside the chosen region. */
export function OutsideRegionBadge({ teamId, className }: { teamId: Id; className?: string }) {
  const { t } = useTranslation();
  const isOutside = useLive(
    ({ region, positions }) => region?.contains({ location: positions.get(teamId)?.location ?? null }) === false,
  );
  if (!isOutside) return null;
  return (
    <Text span size="xs" fw={600} c="var(--accent)" className={className} style={{ whiteSpace: "nowrap" }}>
      <IconArrowBarToRight size="0.8rem" style={{ verticalAlign: "-0.15em" }} aria-hidden /> {t("regions.outside")}
    </Text>
  );
}

/** Tells the user that the selected item is missing from the queue because it lies outside the chosen region. */
export function OutsideNotice({ thing }: { thing: Located }) {
  const { t } = useTranslation();
  const region = useLive((live) => live.region);
  const edit = useEditView();
  if (!region || region.contains(thing)) return null;
  return (
    <Notice button={t("regions.showAll")} onClick={() => edit.send({ body: { showsAll: true } })}>
      {t("regions.notListed", { region: region.label })}
    </Notice>
  );
}
