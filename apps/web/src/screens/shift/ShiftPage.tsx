import { Box, Grid, Stack } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { incidentRowsIn } from "../../features/queue/queue.ts";
import { isForRegion } from "../../features/queue/room-notes.ts";
import { useQueue } from "../../features/queue/useQueue.ts";
import { Timeline } from "../../features/replay/Timeline.tsx";
import { useRegionId, useWorld } from "../../live/store.ts";
import { useMay } from "../../session/session.ts";
import { DialogButton } from "../../ui/DialogButton.tsx";
import { Page } from "../../ui/Page.tsx";
import { AcceptForm } from "./AcceptForm.tsx";
import { OpenWork } from "./OpenWork.tsx";
import { RoomLog } from "./RoomLog.tsx";

/** What one shift hands to the next: everything that is open, held and promised, and the room log. */
export function ShiftPage() {
  const { t } = useTranslation();
  const queue = useQueue();
  const regionId = useRegionId();
  const notes = [...useWorld().roomNote.values()].filter((note) => isForRegion(note, regionId));
  const incidents = [...incidentRowsIn(queue.sections), ...queue.folds.flatMap(({ rows }) => rows)].map(
    (row) => row.incident,
  );
  const accept = useMay("dispatch") && (
    <DialogButton label={t("shift.accept")} title={t("shift.accept")} variant="filled" size="sm">
      {(close) => <AcceptForm incidents={incidents} notes={notes} onClose={close} />}
    </DialogButton>
  );
  return (
    <Stack h="100%" gap={0}>
      <Box flex={1} mih={0}>
        <Page title={t("shift.handover")} intro={t("shift.intro")} tools={accept}>
          <Grid>
            <Grid.Col span={{ md: 8 }}>
              <OpenWork {...queue} />
            </Grid.Col>
            <Grid.Col span={{ md: 4 }}>
              <RoomLog open={notes} />
            </Grid.Col>
          </Grid>
        </Page>
      </Box>
      <Timeline />
    </Stack>
  );
}
