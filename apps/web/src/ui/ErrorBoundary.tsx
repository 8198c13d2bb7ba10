import { Button, Center, Stack, Text } from "@mantine/core";
import { t } from "i18next";
import { Component, type ReactNode } from "react";

/** Shows a message in place of a screen that has crashed, which would otherwise leave the whole page blank. */
export class ErrorBoundary extends Component<{ screen?: string; children: ReactNode }, { failed: boolean }> {
  override state = { failed: false };

  static getDerivedStateFromError = () => ({ failed: true });

  override componentDidUpdate(before: { screen?: string }): void {
    if (this.state.failed && before.screen !== this.props.screen) this.setState({ failed: false });
  }

  override render(): ReactNode {
    if (!this.state.failed) return this.props.children;
    return (
      <Center h="100%" p="xl" role="alert">
        <Stack align="center">
          <Text>{t("shell.screenFailed")}</Text>
          <Button onClick={() => location.reload()}>{t("shell.reload")}</Button>
        </Stack>
      </Center>
    );
  }
}
