import { Button, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";

type Props = { button?: string; onClick?(): void; isWarning?: boolean; children: ReactNode };

/** An inline message for the user, with an optional button. */
export const Notice = ({ button, onClick, isWarning, children }: Props) => (
  <Group
    role="status"
    gap="xs"
    wrap="nowrap"
    px="xs"
    py={6}
    bg={isWarning ? "var(--warning)" : "var(--selected)"}
    bdrs="sm"
  >
    <Text size="sm" flex={1} className="typed">
      {children}
    </Text>
    {button && (
      <Button size="compact-sm" variant="default" flex="none" onClick={onClick}>
        {button}
      </Button>
    )}
  </Group>
);
