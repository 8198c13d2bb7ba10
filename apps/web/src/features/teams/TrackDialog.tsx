import { type Instant, instantAt, type Team } from "@gripboard/contract";
import { HOUR_MS } from "@gripboard/temporal";
import { Button, Divider, Group, Stack, Text } from "@mantine/core";
import { IconDownload } from "@tabler/icons-react";
import { useMutation } from "@tanstack/react-query";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { serverNowMs } from "../../live/store.ts";
import { api } from "../../server/api.ts";
import { useMay } from "../../session/session.ts";
import { Dialog } from "../../ui/Dialog.tsx";
import { ErrorAlert } from "../../ui/Loaded.tsx";
import { csvSeparator, saveFile } from "../../ui/save-file.ts";
import { TimeField } from "../../ui/TimeField.tsx";
import { LogImport } from "./LogImport.tsx";

const FORMATS = [
  { label: "GPX", route: "getTrackAsGpx", extension: "gpx" },
  { label: "CSV", route: "getTrackAsCsv", extension: "csv" },
  { label: "Moving Features JSON", route: "getTrack", extension: "json" },
] as const;

const SHIFT_MS = 12 * HOUR_MS;

export function TrackDialog({ team, onClose }: { team: Team; onClose(): void }) {
  const { t } = useTranslation();
  const mayImport = useMay("dispatch");
  const [from, setFrom] = useState<Instant | null>(() =>
    instantAt(Math.floor(serverNowMs() / HOUR_MS) * HOUR_MS - SHIFT_MS),
  );
  const [to, setTo] = useState<Instant | null>(null);
  const download = useMutation({
    async mutationFn({ route, extension }: (typeof FORMATS)[number]) {
      const query = {
        from: from ?? undefined,
        to: to ?? undefined,
        ...(extension === "csv" && { separator: csvSeparator() }),
      };
      const response = await api.download(route, { params: { id: team.id }, query });
      saveFile(`${team.callSign}.${extension}`, await response.blob());
    },
  });

  return (
    <Dialog title={`${t("track.title")} · ${team.callSign}`} onClose={onClose}>
      <Stack gap="sm" component="form" onSubmit={(event) => event.preventDefault()}>
        <Text size="sm">{t("track.exportHint")}</Text>
        <TimeField label={t("track.from")} value={from} onChange={setFrom} direction="past" />
        <TimeField label={t("track.to")} value={to} onChange={setTo} direction="past" placeholder={t("fields.now")} />
        <Group gap="xs">
          {FORMATS.map((format) => (
            <Button
              key={format.route}
              variant="default"
              px="sm"
              leftSection={<IconDownload size="1rem" />}
              loading={download.isPending && download.variables === format}
              onClick={({ currentTarget }) => currentTarget.form?.reportValidity() && download.mutate(format)}
            >
              {format.label}
            </Button>
          ))}
        </Group>
        <ErrorAlert error={download.error} />
      </Stack>
      {mayImport && (
        <>
          <Divider my="md" />
          <LogImport teamId={team.id} />
        </>
      )}
    </Dialog>
  );
}
