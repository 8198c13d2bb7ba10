import type { Approach } from "@gripboard/contract";
import { Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useMay } from "../../../session/session.ts";
import { formatDistance, formatDuration } from "../../../ui/format.ts";
import { isDelayed } from "../state/useApproaches.ts";
import { ArrivalButton } from "./ArrivalOffer.tsx";

/** Shows a team's estimated arrival time, and any delay caused by road closures. */
export function Arrival({ approach }: { approach: Approach }) {
  const { t, i18n } = useTranslation();
  const { seconds, delaySeconds, shortMetres, shortReason } = approach;
  const mayConfirm = useMay("dispatch");
  if (approach.arrivedAt && mayConfirm) return <ArrivalButton approach={approach} />;
  const warnings = [
    seconds === null && t("assignment.noRoute"),
    isDelayed(approach) && t("assignment.delay", { time: formatDuration(delaySeconds) }),
    shortReason && t(`assignment.short.${shortReason}`, { distance: formatDistance(shortMetres, i18n.language) }),
  ].filter(Boolean);
  return (
    <span>
      {seconds !== null && <b className="figures">{t("assignment.eta", { time: formatDuration(seconds) })} </b>}
      <Text span inherit c="var(--danger)" fw={600}>
        {warnings.join(" · ")}
      </Text>
    </span>
  );
}
