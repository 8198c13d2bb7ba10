import { Button, Group, Text } from "@mantine/core";
import type { ReactNode } from "react";

/** An inline message for the user, with an optional button. */
export const Notice = ({ button, onClick, children }: { button?: string; onClick?(): void; children: ReactNode }) => (
  <Group role="status" gap="xs" wrap="nowrap" px="xs" py={6} bg="var(--selected)" bdrs="sm">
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
