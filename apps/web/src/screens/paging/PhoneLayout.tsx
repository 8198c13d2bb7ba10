import { Box, Button, Container, Group, Stack, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { ExerciseBadge } from "../../ui/ExerciseBadge.tsx";

type Props = { title: string; exercise: boolean; backLabel: string; children: ReactNode };

/** A page without the desk around it, which fits a phone. */
export const PhoneLayout = ({ title, exercise, backLabel, children }: Props) => (
  <Box component="main" mih="100dvh" bg="var(--sunken)">
    <link rel="manifest" href="/field.webmanifest" />
    <Container size="36rem" p="sm">
      <Stack gap="sm">
        <Group gap="xs" wrap="nowrap">
          <Title order={1} size="h3" flex={1}>
            {title}
          </Title>
          {exercise && <ExerciseBadge />}
          <Button component="a" href="/" variant="default" h="2.75rem" flex="none">
            {backLabel}
          </Button>
        </Group>
        {children}
      </Stack>
    </Container>
  </Box>
);
