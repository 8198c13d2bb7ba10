import type { Call, Id } from "@gripboard/contract";
import { useRef } from "react";
import { useTranslation } from "react-i18next";
import { useWorld } from "../../live/store.ts";
import { useRead } from "../../server/useRead.ts";
import { useMay } from "../../session/session.ts";
import { Pending } from "../../ui/Loaded.tsx";
import { useHasDraft } from "../../ui/useDraft.ts";
import { Panel } from "../Panel.tsx";
import { CallAsReceived } from "./CallAsReceived.tsx";
import { CallForm } from "./CallForm.tsx";
import { CallStanding } from "./CallStanding.tsx";

export function CallPanel({ id }: { id: Id }) {
  const { t } = useTranslation();
  const mayDispatch = useMay("dispatch");
  const live = useWorld().call.get(id);
  const stored = useRead("getCall", { params: { id } }, { enabled: !live });
  const last = useRef<Call>(undefined);
  last.current = live ?? stored.data ?? last.current;
  const call = last.current;

  // When a colleague gets there first, the form stays, and so do the focus and what was typed in it.
  const hasDraft = useHasDraft(`call ${id}`);
  if (call && mayDispatch && (call.state === "unprocessed" || hasDraft)) return <CallForm call={call} />;
  return (
    <Panel title={t("call.title")}>
      {call ? (
        <>
          <CallStanding call={call} />
          <CallAsReceived call={call} />
        </>
      ) : (
        <Pending query={stored} />
      )}
    </Panel>
  );
}
