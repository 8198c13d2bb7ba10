import { instantAt, type WholeIncident } from "@gripboard/contract";
import { Button, Checkbox, Group } from "@mantine/core";
import { IconArrowLeft, IconPrinter } from "@tabler/icons-react";
import { useIsFetching } from "@tanstack/react-query";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { useMapIsDrawing } from "../../features/print/MapProgress.tsx";
import css from "../../features/print/print.module.css";
import { goLive, goTo, useReplay, useReplayUrl } from "../../live/replay.ts";
import { serverNowMs } from "../../live/store.ts";
import { TimeField } from "../../ui/TimeField.tsx";
import { ArchiveTools } from "./Archive.tsx";
import { PartsButton } from "./parts.tsx";

type Props = { incident: WholeIncident; hasInstant: boolean; isArchive: boolean };

export function Toolbar({ incident, hasInstant, isArchive }: Props) {
  const { id } = incident;
  const { t } = useTranslation();
  const { atMs, asKnown } = useReplay();
  const replayUrl = useReplayUrl();
  const isLoading = useIsFetching({ predicate: ({ state }) => state.data === undefined }) > 0;
  const isDrawing = useMapIsDrawing();
  return (
    <Group className={css.toolbar} align="end" gap="sm">
      <Button
        component={Link}
        href={replayUrl(`/incidents/${id}`)}
        variant="default"
        leftSection={<IconArrowLeft size="1rem" />}
        mr="auto"
      >
        #{id}
      </Button>
      {hasInstant && (
        <>
          <div style={{ width: "17rem" }}>
            <TimeField
              label={t("reports.instant")}
              placeholder={t("fields.now")}
              value={atMs === null ? null : instantAt(atMs)}
              onChange={(at) => (at && Date.parse(at) < serverNowMs() ? goTo(Date.parse(at)) : goLive())}
              direction="past"
            />
          </div>
          <Checkbox
            mb={8}
            label={t("replay.modes.known")}
            checked={asKnown}
            disabled={atMs === null}
            onChange={({ target }) => useReplay.setState({ asKnown: target.checked })}
          />
        </>
      )}
      <PartsButton />
      {isArchive ? (
        <ArchiveTools incident={incident} isLoading={isLoading || isDrawing} />
      ) : (
        <Button leftSection={<IconPrinter size="1rem" />} loading={isLoading || isDrawing} onClick={() => print()}>
          {t("reports.print")}
        </Button>
      )}
    </Group>
  );
}
