import type { Call } from "@gripboard/contract";
import { Button, Group, Stack, Text, Textarea, TextInput } from "@mantine/core";
import { useMutation } from "@tanstack/react-query";
import { useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { Failure } from "../../ui/Loaded.tsx";
import { Key } from "../../ui/marks.tsx";
import { Elapsed } from "../../ui/time.tsx";
import { useDraft } from "../../ui/useDraft.ts";
import { useKeys } from "../../ui/useKeys.ts";
import { Panel } from "../Panel.tsx";
import { useSelection } from "../useSelection.ts";
import { ActionChoices } from "./ActionChoices.tsx";
import { AddressField } from "./AddressField.tsx";
import { CallTypeField } from "./CallTypeField.tsx";
import { draftOf, proposedActions } from "./draft.ts";
import { JoinField } from "./JoinField.tsx";
import { OtherOutcomes } from "./OtherOutcomes.tsx";
import { type Outcome, submitCall } from "./submit.ts";

/** Takes a new call, or deals with one that is waiting. What a waiting call's caller said can't be changed. */
export function CallForm({ call }: { call?: Call }) {
  const { t } = useTranslation();
  const words = useLookups();
  const { select } = useSelection();
  const { draft, update, discard } = useDraft(`call ${call?.id ?? "new"}`, draftOf(call, words));
  const [tried, setTried] = useState(false);
  const address = useRef<HTMLInputElement>(null);
  const type = useRef<HTMLInputElement>(null);
  const description = useRef<HTMLTextAreaElement>(null);

  const submission = useMutation({
    mutationFn: (outcome: Outcome) => submitCall({ draft, call, remember: update }, outcome),
    onSuccess({ incidentId }) {
      discard();
      select({ incident: incidentId ?? undefined }, { replace: true });
    },
  });
  const submit = (outcome: Outcome) => !submission.isPending && submission.mutate(outcome);

  function sendHelp(): void {
    const { incidentId, location } = draft;
    setTried(true);
    if (incidentId) submit({ to: "join", incidentId });
    else if (!location) address.current?.focus();
    else if (!draft.type) type.current?.focus();
    else submit({ to: "open", location });
  }
  useKeys({ "mod+Enter": sendHelp });

  const complain = tried && !draft.incidentId;
  const saidBefore = (said: unknown) => (said ? ({ readOnly: true, variant: "filled" } as const) : {});
  const footer = (
    <Stack gap="xs">
      <Failure error={submission.error} />
      <Group gap="xs" wrap="nowrap">
        <Button flex={1} loading={submission.isPending} onClick={sendHelp} rightSection={<Key>Ctrl ↵</Key>}>
          {draft.incidentId ? t("call.join", { incidentId: draft.incidentId }) : t("call.openIncident")}
        </Button>
        <OtherOutcomes isNew={!call} onChoose={submit} onClear={discard} />
      </Group>
    </Stack>
  );
  const waiting = call && (
    <Text size="sm" c="dimmed" lh="1.75rem" mr={4}>
      <Elapsed since={call.receivedAt} />
    </Text>
  );

  return (
    <Panel title={t(call ? "call.unprocessed" : "call.new")} tools={waiting} footer={footer}>
      <AddressField
        ref={address}
        value={draft}
        onChange={update}
        onChosen={() => (draft.type ? description : type).current?.focus()}
        error={complain && !draft.location && t("call.needsLocation")}
        autoFocus={!call}
      />
      <CallTypeField
        ref={type}
        value={draft.type}
        onChange={(code) => {
          update({ type: code, actions: proposedActions(code, words, draft.actions) });
          description.current?.focus();
        }}
        error={complain && !draft.type && t("call.needsType")}
      />
      <Textarea
        ref={description}
        label={t("fields.description")}
        value={draft.description}
        onChange={(event) => update({ description: event.target.value })}
        autosize
        minRows={2}
        maxRows={6}
        {...saidBefore(call?.description)}
      />
      <Group gap="xs" grow>
        <TextInput
          label={t("fields.caller")}
          value={draft.callerName}
          onChange={(event) => update({ callerName: event.target.value })}
          maxLength={200}
          autoComplete="off"
          {...saidBefore(call?.caller?.name)}
        />
        <TextInput
          label={t("fields.phone")}
          type="tel"
          value={draft.callerPhone}
          onChange={(event) => update({ callerPhone: event.target.value })}
          maxLength={50}
          autoComplete="off"
          {...saidBefore(call?.caller?.phone)}
        />
      </Group>
      <ActionChoices value={draft.actions} onChange={(actions) => update({ actions })} />
      <JoinField near={draft.location} value={draft.incidentId} onChange={(incidentId) => update({ incidentId })} />
    </Panel>
  );
}
