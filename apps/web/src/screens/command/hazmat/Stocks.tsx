import { type ItemOf, itemsOfKind, type Plan } from "@gripboard/contract";
import { proposeStability } from "@gripboard/hazmat";
import { Button } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useSubstance } from "../../../features/hazmat/substances.ts";
import { useHazmat } from "../../../features/hazmat/useHazmat.ts";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { usePlansNear } from "../../../features/plans/usePlansNear.ts";
import { usePlanText } from "../../../features/plans/usePlanText.ts";
import { serverNowMs } from "../../../live/store.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { SymbolBadge } from "../../../ui/badges.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { formatAmount, joinDetails } from "../../../ui/format.ts";
import { Hint, Row, Rows } from "../../../ui/Section.tsx";
import { showOnMap } from "../state/tools.ts";
import { PlumeForm } from "./PlumeForm.tsx";
import { showPlume } from "./show-plume.ts";

/** A first plume assumes that the whole stock escapes in this time. */
const EMPTY_IN_SECONDS = 3600;

/** Lists the substances that are stored at the scene, according to its plans. */
export function Stocks() {
  const { t } = useTranslation();
  const { plans } = usePlansNear(useIncidentContext().incident.location);
  const rows = plans.flatMap((plan) =>
    itemsOfKind(plan.items, "substance").map((stock) => <Stock key={stock.id} plan={plan} stock={stock} />),
  );
  if (rows.length === 0) return null;
  return (
    <>
      <Hint>{t("plans.stock.here")}</Hint>
      <Rows>{rows}</Rows>
    </>
  );
}

/**
 * One click starts a plume when the stock is in kilograms and the wind is known. Otherwise the button opens the plume
 * form.
 */
function Stock({ plan, stock }: { plan: Plan; stock: ItemOf<"substance"> }) {
  const { t, i18n } = useTranslation();
  const { params, mayCoordinate } = useIncidentContext();
  const { weather, unusedLabel } = useHazmat();
  const { titleOf, styleOf } = usePlanText();
  const model = useCommand("modelPlume", { onDone: showPlume });
  const unNumber = useSubstance(stock.unNumber)?.unNumber ?? null;
  const { geometry: location, quantity, unit } = stock;
  const { windFromDeg, windMPerS, cloudOktas } = weather;
  const releaseKgPerS = unit === "kg" && quantity ? Number((quantity / EMPTY_IN_SECONDS).toPrecision(3)) : null;
  const isKnown = unNumber && releaseKgPerS && windFromDeg !== null && windMPerS !== null;
  const label = t("plans.stock.startPlume");
  const title = titleOf(stock);

  function start(): void {
    if (!isKnown) return;
    const stability = proposeStability(windMPerS, cloudOktas, location.coordinates, serverNowMs());
    const release = {
      location,
      releaseKgPerS,
      releaseHeightM: 0,
      windFromDeg,
      windMPerS,
      stability,
      terrain: "rural" as const,
    };
    model.send({ params, body: { ...release, unNumber, label: unusedLabel(stock.label ?? `UN ${unNumber}`) } });
  }
  return (
    <Row
      icon={<SymbolBadge {...styleOf(stock)} />}
      title={title}
      detail={joinDetails(
        plan.name,
        releaseKgPerS && t("plans.stock.rate", { rate: formatAmount(releaseKgPerS, i18n.language) }),
      )}
      onSelect={() => showOnMap(location)}
    >
      {mayCoordinate &&
        (isKnown ? (
          <Button
            size="compact-sm"
            variant="default"
            flex="none"
            aria-label={`${label}: ${title}`}
            loading={model.busy}
            onClick={start}
          >
            {label}
          </Button>
        ) : (
          <DialogButton label={`${label}…`} title={`${label}: ${title}`} wide>
            {(close) => <PlumeForm stock={{ location, unNumber, releaseKgPerS }} onClose={close} />}
          </DialogButton>
        ))}
    </Row>
  );
}
