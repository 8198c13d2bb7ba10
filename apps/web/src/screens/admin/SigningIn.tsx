import type { Role } from "@gripboard/contract";
import { role, routes } from "@gripboard/contract";
import { Checkbox, Group, Paper, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Sessions } from "../../features/account/Sessions.tsx";
import { useRead } from "../../server/useRead.ts";
import { useSession } from "../../session/session.ts";
import { Facts } from "../../ui/Facts.tsx";
import { Loaded } from "../../ui/Loaded.tsx";
import { Section } from "../../ui/Section.tsx";
import { useForm } from "../../ui/useForm.ts";
import { SettingsForm } from "./SettingsForm.tsx";

export function SigningIn() {
  const { t } = useTranslation();
  const { singleSignOn } = useSession();
  return (
    <>
      <Paper withBorder p="md" maw="44rem">
        <Loaded query={useRead("getSettings", {})}>
          {(settings) => <RequiredFactor stored={settings.secondFactorRoles} />}
        </Loaded>
      </Paper>
      <Paper withBorder p="md" maw="44rem">
        <Section title={t("users.bySignOn")}>
          <Text size="sm">{t(singleSignOn ? "signingIn.providerOn" : "signingIn.providerOff")}</Text>
          <Facts
            facts={[
              [t("signingIn.redirectUri"), location.origin + routes.finishSignOn.path],
              [t("signingIn.logoutUri"), location.origin + routes.signOutByProvider.path],
            ]}
          />
        </Section>
      </Paper>
      <Section title={t("signingIn.sessions")}>
        <Sessions all />
      </Section>
    </>
  );
}

function RequiredFactor({ stored }: { stored: Role[] }) {
  const { t } = useTranslation();
  const form = useForm("second factor roles", { secondFactorRoles: stored }, { isEdit: true });
  return (
    <SettingsForm form={form} body={form.values}>
      <Checkbox.Group
        label={t("fields.secondFactorRoles")}
        description={t("signingIn.factorHint")}
        data-field="secondFactorRoles"
        value={form.values.secondFactorRoles}
        onChange={(chosen) => form.update({ secondFactorRoles: role.options.filter((each) => chosen.includes(each)) })}
      >
        <Group gap="md" mt="xs">
          {role.options.map((each) => (
            <Checkbox key={each} value={each} label={t(`roles.${each}`)} />
          ))}
        </Group>
      </Checkbox.Group>
    </SettingsForm>
  );
}
