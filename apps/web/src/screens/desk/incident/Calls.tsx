import type { Call, Id, WholeIncident } from "@gripboard/contract";
import { Button, Group, Text } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { describeCaller, describeSource } from "../../../features/incidents/describe-facts.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useMay } from "../../../session/session.ts";
import { Dialog } from "../../../ui/Dialog.tsx";
import { Form } from "../../../ui/Form.tsx";
import { Time } from "../../../ui/time.tsx";
import { CallAsReceived } from "../call/CallAsReceived.tsx";
import { IncidentSelect } from "../panel/IncidentSelect.tsx";
import { useWatchedCalls } from "../phone/IncidentCallers.tsx";
import { LinkMenu } from "../phone/lazy.ts";
import css from "./incident.module.css";

/** The incident's calls, each as it was received. */
export function Calls({ incident }: { incident: WholeIncident }) {
  const { t } = useTranslation();
  const lookups = useLookups();
  const mayDispatch = useMay("dispatch");
  const [moving, setMoving] = useState<Call>();
  const watched = useWatchedCalls(incident);
  if (incident.calls.length === 0) return null;
  return (
    <section aria-label={t("call.plural")}>
      <h3 className="caption">{t("call.plural")}</h3>
      {incident.calls.map((call) => (
        <details key={call.id} className={css.call}>
          <summary>
            <Time at={call.receivedAt} />{" "}
            {describeCaller(call.caller) || describeSource(call, lookups) || lookups.label("call-types", call.type)}
          </summary>
          <CallAsReceived call={call} statements={incident.statements} />
          {mayDispatch && (
            <Group gap="xs" my={6}>
              <Button size="compact-sm" variant="default" onClick={() => setMoving(call)}>
                {t("call.move")}
              </Button>
              {watched.includes(call) && <LinkMenu caller={{ number: call.caller?.phone, callId: call.id }} />}
            </Group>
          )}
        </details>
      ))}
      {moving && <MoveDialog call={moving} onClose={() => setMoving(undefined)} />}
    </section>
  );
}

function MoveDialog({ call, onClose }: { call: Call; onClose(): void }) {
  const { t } = useTranslation();
  const [incidentId, setIncidentId] = useState<Id | null>(null);
  const move = useCommand("moveCall", { onDone: onClose, inlineError: true });
  return (
    <Dialog title={t("call.move")} onClose={onClose}>
      <Form
        form={null}
        command={move}
        submitLabel={t("call.move")}
        onSubmit={() => move.send({ params: { id: call.id }, body: { incidentId } })}
        onCancel={onClose}
      >
        <Text size="sm">{t("call.moveConsequence")}</Text>
        <IncidentSelect
          label={t("call.belongsTo")}
          none={t("call.backToQueue")}
          near={call.location}
          except={call.incidentId ?? undefined}
          value={incidentId}
          onChange={setIncidentId}
        />
      </Form>
    </Dialog>
  );
}
