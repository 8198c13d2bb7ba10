import type { Call, CallerFix } from "@gripboard/contract";
import { Button, Group, Stack, Text, Textarea } from "@mantine/core";
import { useRef, useState } from "react";
import { useTranslation } from "react-i18next";
import { AddressField } from "../../../features/addresses/AddressField.tsx";
import { RoughField } from "../../../features/incidents/RoughField.tsx";
import { PlanWarning } from "../../../features/plans/PlanWarning.tsx";
import { useWorld } from "../../../live/store.ts";
import { ShortcutKey } from "../../../ui/badges.tsx";
import { ErrorAlert } from "../../../ui/Loaded.tsx";
import { maySave } from "../../../ui/may-save.ts";
import { Notice } from "../../../ui/Notice.tsx";
import { Elapsed } from "../../../ui/time.tsx";
import { useShortcuts } from "../../../ui/useShortcuts.ts";
import { Panel } from "../panel/Panel.tsx";
import { TRANSPORT_PRIORITY, TransportFields } from "../panel/TransportFields.tsx";
import { CallerCard, LinkMenu } from "../phone/lazy.ts";
import { describeIndoors, roughRadiusOf } from "../phone/shown-fix.ts";
import { useFromPhone } from "../phone/useFromPhone.ts";
import { wasSteppedTo } from "../state/useSelection.ts";
import { ActionChoices } from "./ActionChoices.tsx";
import { CallAsReceived } from "./CallAsReceived.tsx";
import { CallerFields } from "./CallerFields.tsx";
import { CallStateNotice } from "./CallStateNotice.tsx";
import { CallTypeField } from "./CallTypeField.tsx";
import { Matches } from "./Matches.tsx";
import { MoreDetails } from "./MoreDetails.tsx";
import { OtherOutcomes } from "./OtherOutcomes.tsx";
import type { Outcome } from "./submit.ts";
import { UnfinishedCalls } from "./UnfinishedCalls.tsx";
import { useCallDraft } from "./useCallDraft.ts";
import { useHold } from "./useHold.ts";

/** The form for a new or a waiting call. What the caller of a waiting call said can't be edited. */
export function CallForm({ call }: { call?: Call }) {
  const { t } = useTranslation();
  const { form, actions, surge, submit: send, submission } = useCallDraft(call);
  const { values: draft, update } = form;
  const take = useHold(call);
  const statements = [...useWorld().statement.values()];
  const [wasSubmitted, setWasSubmitted] = useState(false);
  const [wantsAll, setWantsAll] = useState(false);
  const isShort = surge !== undefined && !wantsAll;
  const address = useRef<HTMLInputElement>(null);
  const type = useRef<HTMLInputElement>(null);
  const description = useRef<HTMLTextAreaElement>(null);
  const firstEmpty = draft.location ? (draft.type ? description : type) : address;
  const [focused] = useState(() => !wasSteppedTo() && firstEmpty);
  const incidentId = call?.incidentId ?? draft.incidentId;

  useFromPhone(!call, draft, update);
  const phoneFix = useWorld().phoneCall.get(draft.phone?.id ?? 0)?.fix;
  const caller = { number: call?.caller?.phone ?? draft.callerPhone, callId: call?.id, linkId: draft.linkId };

  function addNote(note: string, replaced = ""): void {
    const rest = (draft.description ?? "").replace(replaced && `${replaced}. `, "");
    if (note || replaced) update({ description: rest.includes(note) ? rest : `${note}. ${rest}` });
  }

  /** An address that the map doesn't know for certain goes into the field, for the user to choose. */
  function takeFix(fix: CallerFix): void {
    update({ address: fix.address ?? "", location: fix.location, roughRadiusM: roughRadiusOf(fix) });
    addNote(describeIndoors(fix, t));
    (fix.location ? (draft.type ? description : type) : address).current?.focus();
  }

  function resetForm(): void {
    form.discard();
    address.current?.focus();
  }

  function submit(outcome: Outcome): void {
    if (maySave(address.current?.closest("[data-form]"))) send(outcome);
  }

  function sendHelp(): void {
    setWasSubmitted(true);
    if (incidentId) submit({ to: "join", incidentId });
    else if (draft.location && draft.type) submit({ to: "open", location: draft.location });
    else firstEmpty.current?.focus();
  }
  useShortcuts({ "mod+Enter": sendHelp, t: () => firstEmpty.current?.focus() });

  const lacksPlace = call?.location === null || (draft.roughRadiusM !== null && Boolean(draft.phone || draft.linkId));
  const showsErrors = !incidentId && (wasSubmitted || Boolean(call));
  const footer = call?.state !== "dismissed" && (
    <Stack gap="xs">
      <ErrorAlert error={submission.error} />
      <Matches draft={draft} call={call} onJoin={(id) => submit({ to: "join", incidentId: id })} />
      <Group gap="xs" wrap="nowrap">
        <Button
          flex={1}
          loading={submission.isPending}
          onClick={sendHelp}
          rightSection={<ShortcutKey>Ctrl ↵</ShortcutKey>}
        >
          {incidentId
            ? t("call.join", { incidentId })
            : surge
              ? t("surge.addTo", { name: surge.name })
              : t("call.openIncident")}
        </Button>
        {!call?.incidentId && <OtherOutcomes onChoose={submit} onClear={resetForm} />}
      </Group>
    </Stack>
  );
  const waiting = call?.state === "unprocessed" && (
    <Text size="sm" c="dimmed" lh="1.75rem" mr={4}>
      <Elapsed since={call.receivedAt} />
    </Text>
  );

  const tools = (
    <>
      {waiting}
      <LinkMenu caller={caller} onMade={({ id }) => update({ linkId: id })} />
    </>
  );

  return (
    <Panel title={t(call ? "call.title" : "call.new")} tools={tools} footer={footer} onFocus={take}>
      {!call && <UnfinishedCalls />}
      {!call && form.restoredFrom && (
        <Notice button={t("call.startAfresh")} onClick={resetForm}>
          {t("call.restored")}
        </Notice>
      )}
      {call && <CallStateNotice call={call} />}
      {call && <CallAsReceived call={call} statements={statements} brief />}
      <CallerCard caller={caller} knownFix={phoneFix} chosen={draft.location} onTake={takeFix} />
      <AddressField
        ref={address}
        value={draft}
        onChange={update}
        onNote={addNote}
        onDone={() => (draft.type ? description : type).current?.focus()}
        error={showsErrors && !draft.location && t("call.needsLocation")}
        autoFocus={focused === address}
      />
      {lacksPlace && <RoughField {...form.choice("roughRadiusM")} />}
      <PlanWarning location={draft.location} />
      <CallTypeField
        ref={type}
        value={draft.type}
        onChange={(code) => update({ type: code })}
        onDone={() => description.current?.focus()}
        error={showsErrors && wasSubmitted && !draft.type && t("call.needsType")}
        autoFocus={focused === type}
      />
      {actions.some(({ priority }) => priority === TRANSPORT_PRIORITY) && (
        <TransportFields pickUp={draft.location} value={draft} onChange={update} />
      )}
      <Textarea
        ref={description}
        label={t(call?.description ? "call.notes" : "fields.description")}
        value={draft.description ?? ""}
        onChange={(event) => update({ description: event.target.value })}
        autoFocus={focused === description}
        maxLength={10_000}
        autosize
        minRows={call ? 1 : 2}
        maxRows={6}
      />
      {isShort ? (
        <Notice button={t("surge.allFields")} onClick={() => setWantsAll(true)}>
          {t("surge.shortCall")}
        </Notice>
      ) : (
        <>
          <CallerFields call={call} draft={draft} update={update} />
          <ActionChoices
            actions={actions}
            onChoose={(kind, choice) =>
              update({ choices: { ...draft.choices, [kind]: { ...draft.choices[kind], ...choice } } })
            }
            scale={draft.scale}
            onScale={(scale) => update({ scale })}
          />
          <MoreDetails draft={draft} update={update} isNew={!call} asksPlace={!lacksPlace} />
        </>
      )}
    </Panel>
  );
}
