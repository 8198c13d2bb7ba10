import { Center, Group, Paper, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { ExerciseBadge } from "../../ui/ExerciseBadge.tsx";
import { Preferences } from "../../ui/Preferences.tsx";

/** The layout of the sign-in and set-up pages. */
export function SignInLayout({ exercise, children }: { exercise?: boolean; children: ReactNode }) {
  const { t } = useTranslation();
  return (
    <Center component="main" mih="100dvh" bg="var(--sunken)" p="md">
      <Stack w="26rem" maw="100%" gap="sm">
        <Paper withBorder p="xl" radius="md">
          <Stack gap="lg">
            <Group gap="sm" wrap="nowrap">
              <img src="/logo.svg" alt="" width={40} height={40} />
              <Stack gap={0} flex={1}>
                <Title order={1} size="h3">
                  Gripboard
                </Title>
                <Text size="sm" c="dimmed">
                  {t("signIn.tagline")}
                </Text>
              </Stack>
              {exercise && <ExerciseBadge />}
            </Group>
            {children}
          </Stack>
        </Paper>
        <Group justify="center" gap={4}>
          <Preferences />
        </Group>
      </Stack>
    </Center>
  );
}
