import { Button, Paper, PasswordInput } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { SecondFactorSetUp } from "../../features/account/SecondFactorSetUp.tsx";
import { Sessions } from "../../features/account/Sessions.tsx";
import { refresh } from "../../server/api.ts";
import { useSession } from "../../session/session.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { Dialog } from "../../ui/Dialog.tsx";
import { DialogButton } from "../../ui/DialogButton.tsx";
import { joinDetails } from "../../ui/format.ts";
import { Page } from "../../ui/Page.tsx";
import { Row, Rows, Section } from "../../ui/Section.tsx";
import { useForm } from "../../ui/useForm.ts";
import { PasswordForm } from "./PasswordForm.tsx";

export function AccountPage() {
  const { t } = useTranslation();
  const { user } = useSession();
  return (
    <Page title={t("account.title")} intro={joinDetails(user.name, user.username, t(`roles.${user.role}`))}>
      {user.hasPassword && (
        <Paper withBorder p="sm" maw="44rem">
          <Rows>
            <Row title={t("fields.password")} detail={t("account.passwordHint")}>
              <DialogButton label={t("users.changePassword")} title={t("users.changePassword")}>
                {(close) => <PasswordForm onClose={close} />}
              </DialogButton>
            </Row>
            <SecondFactor />
          </Rows>
        </Paper>
      )}
      <Section title={t("account.sessions")}>
        <Sessions />
      </Section>
    </Page>
  );
}

function SecondFactor() {
  const { t } = useTranslation();
  const { hasSecondFactor } = useSession().user;
  // The dialog keeps to its task when the factor comes on, so that the recovery codes stay in view.
  const [task, setTask] = useState<"setUp" | "turnOff">();
  const offered = hasSecondFactor ? "turnOff" : "setUp";
  function close(): void {
    setTask(undefined);
    refresh("getSession", "listSessions");
  }
  return (
    <Row title={t("account.factor")} detail={t(hasSecondFactor ? "account.factorOn" : "account.factorOff")}>
      <Button size="compact-sm" variant="default" flex="none" onClick={() => setTask(offered)}>
        {t(`account.${offered}`)}
      </Button>
      {task && (
        <Dialog title={t("account.factor")} onClose={close}>
          {task === "setUp" ? (
            <SecondFactorSetUp asksPassword onDone={close} onCancel={close} />
          ) : (
            <TurnOffForm onClose={close} />
          )}
        </Dialog>
      )}
    </Row>
  );
}

function TurnOffForm({ onClose }: { onClose(): void }) {
  const { t } = useTranslation();
  const form = useForm(null, { current: "" }, { onDone: onClose });
  return (
    <CommandForm
      route="removeOwnSecondFactor"
      form={form}
      timeLabel={false}
      submitLabel={t("account.turnOff")}
      request={() => ({ body: form.values })}
    >
      <PasswordInput
        label={t("users.currentPassword")}
        {...form.text("current")}
        autoComplete="current-password"
        required
        data-autofocus
      />
    </CommandForm>
  );
}
