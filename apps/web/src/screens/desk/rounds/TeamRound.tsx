import type { Id } from "@gripboard/contract";
import { Box, Button } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useWorld } from "../../../live/store.ts";
import { useMay } from "../../../session/session.ts";
import { TimeForm } from "../../../ui/CommandForm.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { Hint, Section } from "../../../ui/Section.tsx";
import { useSelection } from "../state/useSelection.ts";
import { RoundDialog } from "./RoundDialog.tsx";
import { Stops } from "./Stops.tsx";
import { stopsOf, useRoundIds } from "./useStops.ts";

export function TeamRound({ teamId }: { teamId: Id }) {
  const { t } = useTranslation();
  const { select } = useSelection();
  const mayDispatch = useMay("dispatch");
  const [isEditing, setEditing] = useState(false);
  const stops = stopsOf(useWorld(), useRoundIds(teamId));
  if (stops.length === 0) return null;
  const tools = mayDispatch && (
    <>
      <Button size="compact-sm" variant="default" onClick={() => setEditing(true)}>
        {t("round.change")}
      </Button>
      <DialogButton label={t("round.end")} title={t("round.end")}>
        {(close) => (
          <TimeForm
            route="setRound"
            submitLabel={t("round.end")}
            request={(observedAt) => ({ params: { id: teamId }, body: { actionIds: [], observedAt } })}
            onDone={close}
          >
            <Hint>{t("round.ending")}</Hint>
          </TimeForm>
        )}
      </DialogButton>
    </>
  );
  return (
    <Section title={t("round.title")} tools={tools}>
      <Box mah="14rem" style={{ overflowY: "auto" }}>
        <Stops teamId={teamId} stops={stops} onSelect={({ incident }) => select({ incident: incident.id })} />
      </Box>
      {isEditing && <RoundDialog teamId={teamId} actionIds={[]} onClose={() => setEditing(false)} />}
    </Section>
  );
}
