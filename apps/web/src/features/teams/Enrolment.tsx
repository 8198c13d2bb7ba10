import type { TrackerAddresses } from "@gripboard/contract";
import { Button, Code, CopyButton, Group, Stack, Tabs, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { renderSVG } from "uqr";
import { Notice } from "../../ui/Notice.tsx";
import { settingsFor } from "./tracker-apps.ts";

const QR_PX = 260;
const THIS_MACHINE = /^https?:\/\/(localhost|127\.|\[::1\])/;

/** The QR codes that set up each tracker app. They contain the tracker's secret, so they are shown only once. */
export function Enrolment({ callSign, addresses }: { callSign: string; addresses: TrackerAddresses }) {
  const { t } = useTranslation();
  const apps = settingsFor(callSign, addresses);
  return (
    <Tabs defaultValue={apps[0].app}>
      <Tabs.List mb="sm">
        {apps.map(({ app, name }) => (
          <Tabs.Tab key={app} value={app}>
            {name}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      {apps.map(({ app, name, text }) => (
        <Tabs.Panel key={app} value={app}>
          <Group align="start" wrap="nowrap" mb="xs">
            <img
              src={`data:image/svg+xml,${encodeURIComponent(renderSVG(text, { border: 4 }))}`}
              alt={t("tracker.qr", { name })}
              width={QR_PX}
              height={QR_PX}
            />
            <Stack gap="xs" align="start" miw={0}>
              <Text size="sm">{t(`tracker.steps.${app}`)}</Text>
              <Code className="typed" fz="0.6875rem" style={{ userSelect: "all" }}>
                {app === "owntracks" ? addresses.owntracksUrl : text}
              </Code>
              <CopyButton value={app === "owntracks" ? addresses.owntracksUrl : text}>
                {({ copied, copy }) => (
                  <Button size="compact-sm" variant="default" onClick={copy}>
                    {t(copied ? "tokens.copied" : "tokens.copy")}
                  </Button>
                )}
              </CopyButton>
              <Text size="xs" c="dimmed">
                {t("tracker.shownOnce")}
              </Text>
            </Stack>
          </Group>
        </Tabs.Panel>
      ))}
      {THIS_MACHINE.test(addresses.osmandUrl) && <Notice>{t("tracker.unreachable")}</Notice>}
    </Tabs>
  );
}
