import { instantAt, type User } from "@gripboard/contract";
import { HOUR_MS } from "@gripboard/temporal";
import { Button, Group, Menu, Text } from "@mantine/core";
import { IconChevronDown, IconCircleCheck, IconCircleOff } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { serverNowMs } from "../../live/store.ts";
import { useServerNow } from "../../live/useNow.ts";
import { useTimeFormat } from "../../ui/time.tsx";

type Value = Pick<User, "available" | "availableAgainAt">;

const HOURS = [1, 2, 4, 8, 24];

/** Whether the user can be called out. An absence can end by itself, so that nobody has to remember to come back. */
export function Availability({
  value: { available, availableAgainAt },
  onChange,
}: {
  value: Value;
  onChange(value: Value): void;
}) {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const nowMs = useServerNow(10);
  const isAvailable = available || Date.parse(availableAgainAt ?? "") <= nowMs;
  const leaveFor = (hours?: number) =>
    onChange({
      available: false,
      availableAgainAt: hours ? instantAt(Math.round(serverNowMs()) + hours * HOUR_MS) : null,
    });
  return (
    <Group component="section" gap="xs" wrap="nowrap" aria-label={t("duty.availability")}>
      {isAvailable ? <IconCircleCheck color="var(--good)" /> : <IconCircleOff color="var(--late)" />}
      <Text flex={1} fw={600} lh={1.2} role="status">
        {isAvailable
          ? t("duty.youAreAvailable")
          : availableAgainAt
            ? t("duty.youAreAwayUntil", { time: compactTime(availableAgainAt) })
            : t("duty.youAreAway")}
      </Text>
      {isAvailable ? (
        <Menu position="bottom-end">
          <Menu.Target>
            <Button h="3rem" variant="default" flex="none" rightSection={<IconChevronDown size="1rem" />}>
              {t("duty.leave")}
            </Button>
          </Menu.Target>
          <Menu.Dropdown>
            {[...HOURS, undefined].map((hours) => (
              <Menu.Item key={hours ?? 0} mih="3rem" fz="md" onClick={() => leaveFor(hours)}>
                {hours ? t("duty.forHours", { count: hours }) : t("duty.untilFurtherNotice")}
              </Menu.Item>
            ))}
          </Menu.Dropdown>
        </Menu>
      ) : (
        <Button h="3rem" flex="none" onClick={() => onChange({ available: true, availableAgainAt: null })}>
          {t("duty.comeBack")}
        </Button>
      )}
    </Group>
  );
}
