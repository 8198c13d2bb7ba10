import { Box, Container, Group, Stack, Text, Title } from "@mantine/core";
import type { ReactNode } from "react";

type Props = { title: string; intro?: string; tools?: ReactNode; children: ReactNode };

/** The layout of a simple page: a title, an optional toolbar and scrolling content. */
export const Page = ({ title, intro, tools, children }: Props) => (
  <Box h="100%" bg="var(--sunken)" style={{ overflowY: "auto" }}>
    <Container size="75rem" py="lg">
      <Stack gap="md">
        <Group justify="space-between">
          <div>
            <Title order={2} size="h3">
              {title}
            </Title>
            {intro && <Text c="dimmed">{intro}</Text>}
          </div>
          {tools}
        </Group>
        {children}
      </Stack>
    </Container>
  </Box>
);
