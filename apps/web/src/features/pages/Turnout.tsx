import type { Convening } from "@gripboard/contract";
import { type Page, turnoutOf } from "@gripboard/contract";
import { Anchor } from "@mantine/core";
import { IconBellRinging, IconPhoneOff } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useNow } from "../../live/useNow.ts";
import { useLookups } from "../../server/lookups.ts";
import { Dialog } from "../../ui/Dialog.tsx";
import { lazyComponent } from "../../ui/lazy-component.tsx";
import { describeTurnout } from "./describe-page.ts";

const PageTable = lazyComponent("PageTable", () => import("./PageTable.tsx"));

/** How many of those who were paged for one team are coming. It opens the list of them. */
export function Turnout({ name, pages, leastCrew }: { name: string; pages: Page[]; leastCrew?: number | null }) {
  const { t } = useTranslation();
  const nowMs = useNow(5);
  const [isOpen, setOpen] = useState(false);
  if (pages.length === 0) return null;
  const needsDesk = turnoutOf(pages, leastCrew).failed.some(({ endedAt }) => !endedAt);
  const Icon = needsDesk ? IconPhoneOff : IconBellRinging;
  const summary = describeTurnout(pages, leastCrew, nowMs, t);
  return (
    <>
      <Anchor
        component="button"
        type="button"
        size="sm"
        ta="start"
        mih={24}
        fw={needsDesk ? 650 : 550}
        c={needsDesk ? "var(--late)" : undefined}
        onClick={() => setOpen(true)}
      >
        <Icon size="0.9rem" style={{ verticalAlign: "-0.15rem" }} /> {summary}
      </Anchor>
      {isOpen && (
        <Dialog title={`${name}: ${summary}`} size="64rem" onClose={() => setOpen(false)}>
          <PageTable pages={pages} />
        </Dialog>
      )}
    </>
  );
}

export function CommandTurnout({
  convening,
  pages,
  isNamed,
}: {
  convening: Convening;
  pages: Page[];
  isNamed?: boolean;
}) {
  const [name = ""] = useLookups().label("command-teams", convening.team).split(":");
  const own = pages.filter(({ conveningId }) => conveningId === convening.id);
  if (own.length === 0 || (isNamed && convening.convenedAt)) return null;
  return (
    <div>
      {isNamed && <b>{name} </b>}
      <Turnout name={name} pages={own} />
    </div>
  );
}
