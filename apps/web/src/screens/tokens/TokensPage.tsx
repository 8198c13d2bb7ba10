import { Button, Code, Stack, Text, Title } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Tokens } from "../../features/tokens/Tokens.tsx";
import { Page } from "../../ui/Page.tsx";

export function TokensPage() {
  const { t } = useTranslation();
  const reference = (
    <Button component="a" href="/reference" target="_blank" variant="default">
      {t("reference.title")}
    </Button>
  );
  return (
    <Page title={t("tokens.title")} intro={t("tokens.intro")} tools={reference}>
      <Tokens />
      <Stack gap={4} align="start">
        <Title order={3} size="h5">
          {t("tokens.gis")}
        </Title>
        <Text size="sm">{t("tokens.gisHint")}</Text>
        <Code fz="sm" style={{ userSelect: "all" }}>{`${location.origin}/ogc`}</Code>
      </Stack>
    </Page>
  );
}
