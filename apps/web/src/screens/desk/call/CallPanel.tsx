import type { Call, Id } from "@gripboard/contract";
import { useRef } from "react";
import { useTranslation } from "react-i18next";
import { useRecordOpening } from "../../../features/access/useRecordOpening.ts";
import { useIsPast, useLive, useWorld } from "../../../live/store.ts";
import { useRead } from "../../../server/useRead.ts";
import { useMay } from "../../../session/session.ts";
import { Empty, LoadingOrError } from "../../../ui/Loaded.tsx";
import { useHasDraft } from "../../../ui/useForm.ts";
import { Panel } from "../panel/Panel.tsx";
import { CallAsReceived } from "./CallAsReceived.tsx";
import { CallForm } from "./CallForm.tsx";
import { CallStateNotice } from "./CallStateNotice.tsx";

export function CallPanel({ id }: { id: Id }) {
  const { t } = useTranslation();
  const mayDispatch = useMay("dispatch");
  const live = useLive(({ frame, world }) => (frame?.everything ?? world).call.get(id));
  const statements = useWorld().statement;
  const isPast = useIsPast();
  const stored = useRead("getCall", { params: { id } }, { enabled: !live });
  const last = useRef<Call>(undefined);
  last.current = live ?? stored.data ?? last.current;
  const call = isPast ? live : last.current;
  useRecordOpening({ callId: id });

  // When a colleague handles the call first, a form with a draft stays open, so that the focus and the typed text
  // aren't lost.
  const hasDraft = useHasDraft(`call ${id}`);
  if (call && mayDispatch && (call.state === "unprocessed" || hasDraft)) return <CallForm call={call} />;
  return (
    <Panel title={t("call.title")}>
      {call ? (
        <>
          <CallStateNotice call={call} />
          <CallAsReceived call={call} statements={[...statements.values()]} />
        </>
      ) : isPast ? (
        <Empty>{t("replay.notInPicture")}</Empty>
      ) : (
        <LoadingOrError query={stored} />
      )}
    </Panel>
  );
}
