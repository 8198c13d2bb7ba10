import type { CallerLink } from "@gripboard/contract";
import { phoneNumber } from "@gripboard/contract";
import { Anchor, Button, Group, Image, Menu, Stack, Text } from "@mantine/core";
import { IconMapPinQuestion } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useNow } from "../../../live/useNow.ts";
import { refresh } from "../../../server/api.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { joinDetails } from "../../../ui/format.ts";
import { useTimeFormat } from "../../../ui/time.tsx";
import type { Caller } from "./useCaller.ts";
import { useCaller } from "./useCaller.ts";

/** Gives a lost caller a link, with which their phone shares its position. */
export function LinkMenu({ caller, onMade }: { caller: Caller; onMade?(link: CallerLink): void }) {
  const { t } = useTranslation();
  const [isOpen, setOpen] = useState(false);
  const number = phoneNumber.safeParse(caller.number).data;
  const maySendSms = useCaller(isOpen ? { number } : {})?.maySendSms;
  const make = useCommand("createCallerLink", {
    onDone(link) {
      onMade?.(link);
      refresh("describeCaller");
    },
  });
  const send = (sendSms: boolean) => make.send({ body: { number, callId: caller.callId, sendSms } });
  return (
    <Menu position="bottom-end" onChange={setOpen}>
      <Menu.Target>
        <Button
          size="compact-sm"
          variant="default"
          loading={make.busy}
          leftSection={<IconMapPinQuestion size="1rem" />}
        >
          {t("phone.lost")}
        </Button>
      </Menu.Target>
      <Menu.Dropdown maw="18rem">
        <Menu.Label>{t("phone.lostHint")}</Menu.Label>
        <Menu.Item disabled={!maySendSms} onClick={() => send(true)}>
          {number
            ? t(maySendSms === false ? "phone.noGateway" : "phone.sendSms", { number })
            : t("phone.smsNeedsNumber")}
        </Menu.Item>
        <Menu.Item onClick={() => send(false)}>{t("phone.readOut")}</Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}

export function LinkState({ link: { url, expiresAt, sms, problem, openedAt, photoIds } }: { link: CallerLink }) {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const isOver = useNow(10) > Date.parse(expiresAt);
  const hasFailed = !openedAt && sms !== "sent" && (sms === "failed" || problem !== null);
  if (isOver && photoIds.length === 0) return null;
  return (
    <Stack role="status" gap={2} px="xs" py={6} bdrs="sm" bg={hasFailed ? "var(--warning)" : "var(--sunken)"}>
      {!isOver && (
        <>
          <Text fw={650} ff="monospace" className="typed" style={{ userSelect: "all" }}>
            {url.replace("https://", "")}
          </Text>
          <Text size="xs">
            {joinDetails(
              hasFailed ? t("phone.sms.failed") : sms && sms !== "failed" && t(`phone.sms.${sms}`),
              t(openedAt ? "phone.opened" : "phone.notOpened"),
              t("phone.validUntil", { time: compactTime(expiresAt) }),
            )}
          </Text>
        </>
      )}
      <Group gap={6}>
        {photoIds.map((id) => (
          <Anchor key={id} href={`/api/caller-photos/${id}`} target="_blank">
            <Image src={`/api/caller-photos/${id}`} alt={t("phone.photo")} h="4rem" w="auto" radius="sm" />
          </Anchor>
        ))}
      </Group>
    </Stack>
  );
}
