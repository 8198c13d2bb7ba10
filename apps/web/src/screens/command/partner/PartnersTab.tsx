import type { Id, Instant, Invitation, InvitationPart } from "@gripboard/contract";
import { invitationPart, isValidAt } from "@gripboard/contract";
import { Button, Checkbox, Stack } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useNow } from "../../../live/useNow.ts";
import { useUsers } from "../../../server/directory.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { Hint, Row, Rows, Section } from "../../../ui/Section.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { TimeField } from "../../../ui/TimeField.tsx";
import { useTimeFormat } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";

export function PartnersTab() {
  const { t } = useTranslation();
  const { compactTime } = useTimeFormat();
  const { incident, mayCoordinate } = useIncidentContext();
  const nowMs = useNow(5);
  const end = useCommand("endInvitation");
  const tools = mayCoordinate && (
    <DialogButton label={t("partners.invite")} title={t("partners.invite")} variant="filled">
      {(close) => <InvitationForm onClose={close} />}
    </DialogButton>
  );
  return (
    <Section title={t("partners.title")} tools={tools}>
      <Rows empty={t("partners.none")}>
        {incident.invitations.toReversed().map((invitation) => {
          const { id, name, parts, until, endedAt } = invitation;
          const isValid = isValidAt(invitation, nowMs);
          const endsAt = endedAt ?? until;
          return (
            <Row
              key={id}
              title={name}
              detail={parts.map((part) => t(`partners.parts.${part}`)).join(", ")}
              aside={endsAt && t(isValid ? "partners.until" : "partners.ended", { time: compactTime(endsAt) })}
              past={!isValid}
            >
              {mayCoordinate && !endedAt && (
                <DialogButton label={t("common.edit")} title={`${t("common.edit")}: ${name}`} variant="subtle">
                  {(close) => <InvitationForm invitation={invitation} onClose={close} />}
                </DialogButton>
              )}
              {mayCoordinate && isValid && (
                <Button
                  size="compact-sm"
                  variant="default"
                  flex="none"
                  aria-label={`${t("partners.end")}: ${name}`}
                  onClick={() => end.send({ params: { id } })}
                >
                  {t("partners.end")}
                </Button>
              )}
            </Row>
          );
        })}
      </Rows>
      <Hint>{t("partners.hint")}</Hint>
    </Section>
  );
}

type Values = { userId: Id | null; parts: InvitationPart[]; until: Instant | null };

function InvitationForm({ invitation, onClose }: { invitation?: Invitation; onClose(): void }) {
  const { t } = useTranslation();
  const { params, incident } = useIncidentContext();
  const partners = useUsers().data?.filter(({ role, disabled }) => role === "partner" && !disabled);
  const nowMs = useNow(5);
  const isInvited = (id: Id) => incident.invitations.some((each) => each.userId === id && isValidAt(each, nowMs));
  const { userId = null, parts = ["map", "picture"], until = null } = invitation ?? {};
  const form = useForm<Values>(
    `invitation #${params.id} ${userId}`,
    { userId, parts, until },
    { isEdit: Boolean(invitation), onDone: onClose },
  );
  const { values } = form;
  return (
    <CommandForm
      route="invitePartner"
      form={form}
      timeLabel={false}
      submitLabel={t(invitation ? "common.save" : "partners.invite")}
      request={() => ({ params, body: { ...values, userId: values.userId ?? 0 } })}
    >
      {!invitation && (
        <SelectField
          label={t("roles.partner")}
          description={partners?.length === 0 && t("partners.noAccounts")}
          data={partners?.map(({ id, name }) => ({ value: id, label: name, disabled: isInvited(id) })) ?? []}
          {...form.choice("userId")}
          searchable
          required
          data-autofocus
        />
      )}
      <Checkbox.Group
        label={t("fields.parts")}
        data-field="parts"
        value={values.parts}
        onChange={(chosen) => form.update({ parts: invitationPart.options.filter((part) => chosen.includes(part)) })}
      >
        <Stack gap={6} mt={4}>
          {invitationPart.options.map((part) => (
            <Checkbox
              key={part}
              value={part}
              label={t(`partners.parts.${part}`)}
              description={t(`partners.partHints.${part}`)}
            />
          ))}
        </Stack>
      </Checkbox.Group>
      <TimeField
        label={t("partners.untilLabel")}
        placeholder={t("partners.untilClosed")}
        wholeDay="end"
        {...form.choice("until")}
      />
    </CommandForm>
  );
}
