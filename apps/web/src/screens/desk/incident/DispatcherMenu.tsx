import type { Id, Incident } from "@gripboard/contract";
import { Button, Menu, Text } from "@mantine/core";
import { IconHeadset } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useDispatchers } from "../../../features/queue/useDispatchers.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useMay, useSession } from "../../../session/session.ts";

/** Shows who looks after an incident, and lets a dispatcher take it or pass it on. */
export function DispatcherMenu({ incident: { id, state, dispatcher } }: { incident: Incident }) {
  const { t } = useTranslation();
  const hand = useCommand("setDispatcher");
  if (!useMay("dispatch") || state !== "open")
    return (
      dispatcher && (
        <Text size="sm" c="dimmed" truncate>
          · {t("shift.lookedAfterBy", { name: dispatcher })}
        </Text>
      )
    );
  const name = dispatcher ? t("shift.lookedAfterBy", { name: dispatcher }) : t("shift.nobody");
  return (
    <Menu position="bottom-start">
      <Menu.Target>
        <Button
          size="compact-xs"
          variant="subtle"
          maw="13rem"
          aria-label={name}
          title={name}
          leftSection={<IconHeadset size="0.9rem" />}
          loading={hand.busy}
        >
          {dispatcher ?? "–"}
        </Button>
      </Menu.Target>
      <Menu.Dropdown mah="50dvh" style={{ overflowY: "auto" }}>
        <Choices onChoose={(userId) => hand.send({ params: { id }, body: { userId } })} />
      </Menu.Dropdown>
    </Menu>
  );
}

function Choices({ onChoose }: { onChoose(userId: Id | null): void }) {
  const { t } = useTranslation();
  const ownId = useSession().user.id;
  const others = useDispatchers().filter(({ id }) => id !== ownId);
  return [{ id: ownId, name: t("shift.me") }, { id: null, name: t("shift.nobody") }, ...others].map(({ id, name }) => (
    <Menu.Item key={id} onClick={() => onChoose(id)}>
      {name}
    </Menu.Item>
  ));
}
