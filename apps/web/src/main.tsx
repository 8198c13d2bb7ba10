import { guardAgainstSecondPresses } from "./ui/second-press.ts";
import { unlockSoundOnTouch } from "./ui/sound.ts";
import "@fontsource-variable/inter";
import "@mantine/core/styles.css";
import "@mantine/notifications/styles.css";
import "@mantine/spotlight/styles.css";
import "./app.css";
import { MantineProvider } from "@mantine/core";
import { Notifications } from "@mantine/notifications";
import { QueryClientProvider } from "@tanstack/react-query";
import { StrictMode } from "react";
import { createRoot } from "react-dom/client";
import { useRoute } from "wouter";
import { App } from "./App.tsx";
import { startI18n } from "./language/i18n.ts";
import { queryClient } from "./server/api.ts";
import { theme, themeVariables } from "./theme.ts";
import { ErrorBoundary } from "./ui/ErrorBoundary.tsx";

function Root() {
  // Reports and plan cards always use the light theme, because they preview a printed page.
  const [isReport] = useRoute(/^\/reports\/|^\/plans\/\d+\/card$/);
  return (
    <MantineProvider
      theme={theme}
      cssVariablesResolver={themeVariables}
      defaultColorScheme="auto"
      forceColorScheme={isReport ? "light" : undefined}
    >
      <QueryClientProvider client={queryClient}>
        <Notifications position="bottom-center" limit={3} />
        <ErrorBoundary>
          <App />
        </ErrorBoundary>
      </QueryClientProvider>
    </MantineProvider>
  );
}

guardAgainstSecondPresses();
unlockSoundOnTouch();

startI18n().then(() => {
  createRoot(document.getElementById("app") ?? document.body).render(
    <StrictMode>
      <Root />
    </StrictMode>,
  );
});
