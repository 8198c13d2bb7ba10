import { Paper, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Availability } from "../../features/pages/Availability.tsx";
import { refresh } from "../../server/api.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useRead } from "../../server/useRead.ts";
import { useSession } from "../../session/session.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { ChannelCard } from "./ChannelCard.tsx";
import { OwnPage } from "./OwnPage.tsx";
import { PhoneLayout } from "./PhoneLayout.tsx";

const REFRESH_MS = 5000;

/** A user's open pages, their availability, and the ways in which they are paged. */
export function PagingPage() {
  const { t } = useTranslation();
  const { user, exercise } = useSession();
  const pages = useRead("listOwnPages", {}, { everyMs: REFRESH_MS }).data?.items ?? [];
  const setAvailability = useCommand("setAvailability", { onDone: () => refresh("listChannels") });
  return (
    <PhoneLayout title={t("channels.title")} exercise={exercise} backLabel={t("common.close")}>
      {pages.map((notice) => notice.reason !== "test" && <OwnPage key={notice.id} notice={notice} />)}
      <Loaded query={useRead("listChannels", {})}>
        {(channels) => (
          <>
            <Paper withBorder p="md">
              <Availability
                value={channels}
                onChange={(body) => setAvailability.send({ params: { id: user.id }, body })}
              />
            </Paper>
            <Text size="sm">{t(channels.offered.length > 0 ? "channels.intro" : "channels.noneOffered")}</Text>
            {channels.offered.map((kind) => (
              <ChannelCard key={kind} kind={kind} channels={channels} />
            ))}
          </>
        )}
      </Loaded>
    </PhoneLayout>
  );
}
