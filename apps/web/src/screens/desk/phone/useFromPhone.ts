import { useEffect, useEffectEvent } from "react";
import { usePhoneHandover } from "../../../features/queue/new-call.ts";
import { useLive } from "../../../live/store.ts";
import type { CallDraft } from "../call/draft.ts";

/** Fills a new call in from the phone call that it is about, whose number may only become known later. */
export function useFromPhone(isNew: boolean, draft: CallDraft, update: (changes: Partial<CallDraft>) => void): void {
  const takeOver = useEffectEvent(() => {
    const { opening } = usePhoneHandover.getState();
    if (!isNew || !opening) return;
    usePhoneHandover.setState({ opening: undefined });
    update({ phone: opening, callerPhone: opening.number });
  });
  useEffect(() => takeOver(), []);

  const number = useLive(({ present }) => present.phoneCall.get(draft.phone?.id ?? 0)?.number);
  const fillIn = useEffectEvent((callerPhone: string) => draft.callerPhone || update({ callerPhone }));
  useEffect(() => {
    if (number) fillIn(number);
  }, [number]);
}
