import { Button, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { api, refresh } from "../../server/api.ts";
import { useUsers } from "../../server/directory.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useWholeList } from "../../server/useRead.ts";
import { DataTable } from "../../ui/DataTable.tsx";
import { joinDetails } from "../../ui/format.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { RecordTable } from "../../ui/RecordTable.tsx";
import { useTimeFormat } from "../../ui/time.tsx";

/** A browser also names those that it is built on, so the first of these that it names is the one. */
const BROWSERS = {
  Edg: "Edge",
  OPR: "Opera",
  Firefox: "Firefox",
  FxiOS: "Firefox",
  Chrome: "Chrome",
  CriOS: "Chrome",
  Safari: "Safari",
};
const SYSTEMS = {
  Android: "Android",
  iPhone: "iPhone",
  iPad: "iPad",
  Windows: "Windows",
  Macintosh: "Mac",
  CrOS: "ChromeOS",
  Linux: "Linux",
};

function describeBrowser(agent: string): string {
  const nameIn = (names: Record<string, string>) => Object.entries(names).find(([mark]) => agent.includes(mark))?.[1];
  return joinDetails(nameIn(BROWSERS), nameIn(SYSTEMS)) || agent.slice(0, 40) || "–";
}

/** Where the user is signed in, or with `all` where everyone is. */
export function Sessions({ all = false }) {
  const { t } = useTranslation();
  const { dayAndTime } = useTimeFormat();
  const sessions = useWholeList(
    "listSessions",
    (query) => api.call("listSessions", { query: { ...query, all: String(all) } }),
    String(all),
  );
  const users = useUsers(all).data;
  const end = useCommand("endSession", { onDone: () => refresh("listSessions") });
  type Line = NonNullable<typeof sessions.data>[number];
  const columns = [
    ...(all
      ? [{ label: t("audit.user"), cell: ({ userId }: Line) => users?.find(({ id }) => id === userId)?.name }]
      : []),
    { label: t("account.device"), cell: ({ browser }: Line) => describeBrowser(browser ?? "") },
    { label: t("account.from"), cell: ({ address }: Line) => address },
    {
      label: t("account.since"),
      cell: ({ createdAt, byProvider }: Line) => joinDetails(dayAndTime(createdAt), byProvider && t("users.bySignOn")),
    },
    {
      label: t("shell.signOut"),
      unlabelled: true,
      cell: ({ id, isCurrent }: Line) =>
        isCurrent ? (
          <Text size="sm" c="dimmed" px="xs">
            {t("account.here")}
          </Text>
        ) : (
          <Button size="compact-sm" variant="subtle" onClick={() => end.send({ params: { id } })}>
            {t("shell.signOut")}
          </Button>
        ),
    },
  ];
  const empty = t("common.noMatch");
  if (all) return <RecordTable query={sessions} columns={columns} empty={empty} />;
  return (
    <Loaded query={sessions}>
      {(rows) => <DataTable rows={rows} columns={columns} keyOf={({ id }) => id} empty={empty} />}
    </Loaded>
  );
}
