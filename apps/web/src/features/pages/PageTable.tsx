import { ANSWER_MINUTES, type Instant, type Page } from "@gripboard/contract";
import { Anchor, Button, Menu, Text } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useUsers } from "../../server/directory.ts";
import { useLookups } from "../../server/lookups.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useMay } from "../../session/session.ts";
import { DataTable } from "../../ui/DataTable.tsx";
import { joinDetails } from "../../ui/format.ts";
import { Time, useTimeFormat } from "../../ui/time.tsx";

const timeOrDash = (at: Instant | null) => (at ? <Time at={at} /> : "–");

const Detail = ({ children }: { children: string }) => (
  <Text size="xs" c="dimmed">
    {children}
  </Text>
);

/** Each person who was paged, with how far their page has got and the number to phone them on. */
export function PageTable({ pages }: { pages: Page[] }) {
  const { t } = useTranslation();
  const { label } = useLookups();
  const users = useUsers(useMay("read-desk")).data;
  const mayDispatch = useMay("dispatch");

  function person({ name, functionCode, replacesId }: Page) {
    const replaced = pages.find(({ id }) => id === replacesId);
    return (
      <>
        <b>{name}</b>
        <Detail>
          {joinDetails(label("functions", functionCode), replaced && t("pages.deputyOf", { name: replaced.name }))}
        </Detail>
      </>
    );
  }
  function phoneOf({ userId }: Page) {
    const phone = users?.find(({ id }) => id === userId)?.phone;
    return (
      phone && (
        <Anchor href={`tel:${phone.replace(/[^\d+]/g, "")}`} size="sm" style={{ whiteSpace: "nowrap" }}>
          {phone}
        </Anchor>
      )
    );
  }
  const sent = ({ sentAt, channels }: Page) => (
    <>
      {sentAt ? <Time at={sentAt} /> : t("pages.notSent")}
      <Detail>{channels.map((kind) => t(`channels.kinds.${kind}`)).join(", ")}</Detail>
    </>
  );

  return (
    <DataTable
      dense
      rows={pages}
      keyOf={({ id }) => id}
      empty=""
      columns={[
        { label: t("fields.name"), cell: person },
        { label: t("fields.phone"), cell: phoneOf },
        { label: t("pages.sent"), cell: sent },
        { label: t("pages.received"), cell: ({ receivedAt }) => timeOrDash(receivedAt) },
        { label: t("pages.seen"), cell: ({ seenAt }) => timeOrDash(seenAt) },
        { label: t("pages.answered"), cell: (page) => <Answer page={page} /> },
        {
          label: t("pages.enterAnswer"),
          unlabelled: true,
          cell: (page) => mayDispatch && !page.endedAt && <AnswerMenu page={page} />,
        },
      ]}
    />
  );
}

function Answer({ page: { answer, answeredAt, arrivesAt, escalatedAt } }: { page: Page }) {
  const { t } = useTranslation();
  const { minute, time } = useTimeFormat();
  const words = arrivesAt
    ? t("pages.thereAt", { time: minute(arrivesAt) })
    : t(answer ? "pages.notComing" : escalatedAt ? "pages.silent" : "pages.noAnswerYet");
  return (
    <>
      <Text size="sm" fw={600} c={arrivesAt ? "var(--good)" : answer || escalatedAt ? "var(--late)" : "dimmed"}>
        {words}
      </Text>
      {answeredAt && <Detail>{time(answeredAt)}</Detail>}
    </>
  );
}

function AnswerMenu({ page: { id, name, reason } }: { page: Page }) {
  const { t } = useTranslation();
  const answer = useCommand("answerPage");
  const params = { id };
  return (
    <Menu position="bottom-end">
      <Menu.Target>
        <Button
          size="compact-sm"
          variant="subtle"
          aria-label={`${t("pages.enterAnswer")}: ${name}`}
          rightSection={<IconChevronDown size="0.9rem" />}
          loading={answer.busy}
        >
          {t("pages.enterAnswer")}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        {ANSWER_MINUTES[reason === "convening" ? reason : "assignment"].map((minutes) => (
          <Menu.Item key={minutes} onClick={() => answer.send({ params, body: { answer: "coming", minutes } })}>
            {t("pages.comingIn", { minutes })}
          </Menu.Item>
        ))}
        <Menu.Item onClick={() => answer.send({ params, body: { answer: "not-coming" } })}>
          {t("pages.notComing")}
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
