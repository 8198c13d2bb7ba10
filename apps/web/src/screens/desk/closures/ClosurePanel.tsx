import type { Id } from "@gripboard/contract";
import { Button, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useWorld } from "../../../live/store.ts";
import { useClosures } from "../../../live/useDrawings.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useMay } from "../../../session/session.ts";
import { Facts } from "../../../ui/Facts.tsx";
import { Empty } from "../../../ui/Loaded.tsx";
import { Notice } from "../../../ui/Notice.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { Panel } from "../panel/Panel.tsx";
import { isDelayed, useApproaches } from "../state/useApproaches.ts";
import { useSelection } from "../state/useSelection.ts";
import { Arrival } from "../teams/Arrival.tsx";
import { ClosureReach } from "./ClosureReach.tsx";

export function ClosurePanel({ id }: { id: Id }) {
  const { t } = useTranslation();
  const { dayAndTime } = useTimeFormat();
  const { select } = useSelection();
  const teams = useWorld().team;
  const closure = useClosures().find((each) => each.id === id);
  const delayed = useApproaches().filter((approach) => isDelayed(approach) && approach.closureIds.includes(id));
  const isFromFeed = closure?.isFromFeed;
  const [overruledId, setOverruledId] = useState<Id>();
  const remove = useCommand("removeDrawing", {
    onDone: (removed) => (removed.isFromFeed ? setOverruledId(removed.id) : select({})),
  });
  const restore = useCommand("restoreDrawing");
  const request = { params: { id }, body: {} };
  const footer = useMay(isFromFeed ? "dispatch" : "report") && closure && (
    <Button fullWidth variant="default" loading={remove.busy} onClick={() => remove.send(request)}>
      {t(isFromFeed ? "closure.overrule" : "closure.remove")}
    </Button>
  );

  return (
    <Panel title={t("closure.title")} footer={footer}>
      {closure ? (
        <Facts
          facts={[
            [t("closure.reason"), closure.label],
            [t("fields.incident"), closure.incidentId && `#${closure.incidentId}`],
            [t(isFromFeed ? "closure.feed" : "drawings.drawnBy"), closure.author],
            [t("closure.since"), dayAndTime(closure.startedAt)],
            [t("closure.until"), closure.endsAt ? dayAndTime(closure.endsAt) : t("closure.untilRemoved")],
          ]}
        />
      ) : overruledId === id ? (
        <Notice button={t("closure.closeAgain")} onClick={() => restore.send(request)}>
          {t("closure.overruled")}
        </Notice>
      ) : (
        <Empty>{t("closure.gone")}</Empty>
      )}
      {closure && <ClosureReach closure={closure} />}
      {closure && (
        <>
          <h3 className="caption">{t("closure.delayed")}</h3>
          {delayed.length === 0 && (
            <Text size="sm" c="dimmed">
              {t("closure.delaysNobody")}
            </Text>
          )}
          <Facts
            facts={delayed.map((approach) => [
              teams.get(approach.teamId)?.callSign ?? "",
              <Arrival key="arrival" approach={approach} />,
            ])}
          />
        </>
      )}
    </Panel>
  );
}
