import type { Id, NearPlace, Plan, PlanItem, Point } from "@gripboard/contract";
import { headingDeg } from "@gripboard/temporal";
import { Anchor } from "@mantine/core";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { SymbolBadge } from "../../ui/badges.tsx";
import { compassPoint, formatDistance, joinDetails } from "../../ui/format.ts";
import { Row, Rows, Section } from "../../ui/Section.tsx";
import { WATER_COLOUR } from "../../ui/symbols.ts";
import { describeCapacity } from "./describe-capacity.ts";
import { usePlanText } from "./usePlanText.ts";

/* The sections of a plan, shared by the editor, the field page and the printed card. */

type SelectionProps = { selectedId?: Id; onSelect?(item: PlanItem): void };

export function ItemSection({
  title,
  items,
  empty,
  tools,
  selectedId,
  onSelect,
}: SelectionProps & { title: string; items: PlanItem[]; empty?: string; tools?: ReactNode }) {
  const { i18n } = useTranslation();
  const { titleOf, detailOf, styleOf } = usePlanText();
  const { label } = useLookups();
  const moreOf = (item: PlanItem) =>
    item.kind === "substance"
      ? [
          item.advice,
          joinDetails(
            ...item.circles.map(
              ({ radiusM, kind }) => `${radiusM.toLocaleString(i18n.language)} m: ${label("damage-kinds", kind)}`,
            ),
          ),
        ]
      : [];
  if (items.length === 0 && !empty) return null;
  return (
    <Section title={title} tools={tools}>
      <Rows empty={empty}>
        {items.map((item) => (
          <Row
            key={item.id}
            icon={<SymbolBadge {...styleOf(item)} />}
            title={titleOf(item)}
            detail={[detailOf(item), ...moreOf(item)].filter(Boolean).join("\n")}
            selected={item.id === selectedId}
            onSelect={onSelect && (() => onSelect(item))}
          />
        ))}
      </Rows>
    </Section>
  );
}

export function Hazards({ plan, ...selectionProps }: SelectionProps & { plan: Plan }) {
  const { t } = useTranslation();
  const items = plan.items.filter(usePlanText().isHazard).sort((a, b) => a.kind.localeCompare(b.kind));
  return <ItemSection title={t("facts.hazards")} items={items} empty={t("plans.noHazards")} {...selectionProps} />;
}

export function Access({ plan, ...selectionProps }: SelectionProps & { plan: Plan }) {
  const { t } = useTranslation();
  const { isHazard } = usePlanText();
  return (
    <ItemSection
      title={t("plans.access")}
      items={plan.items.filter((item) => item.kind === "symbol" && !isHazard(item))}
      {...selectionProps}
    />
  );
}

/** With `live`, the periods that apply now are marked. The printed card leaves that out, because it is read later. */
export function People({ plan, tools, live }: { plan: Plan; tools?: ReactNode; live?: boolean }) {
  const { t } = useTranslation();
  const { peopleOf, hoursOf, appliesNow } = usePlanText();
  const most = peopleOf(plan.mostPeople, plan.mostDependent);
  const rows = [
    ...(most ? [<Row key="most" title={t("plans.presentAtMost", { who: most })} />] : []),
    ...plan.presence.map((period) => (
      <Row
        key={JSON.stringify(period)}
        title={peopleOf(period.people, period.dependent)}
        detail={joinDetails(hoursOf(period), period.note)}
        aside={live && appliesNow(period) && t("fields.now")}
      />
    )),
    ...plan.contacts.map((contact) => (
      <Row
        key={JSON.stringify(contact)}
        title={contact.role}
        detail={hoursOf(contact)}
        past={live && !appliesNow(contact)}
      >
        <Anchor href={`tel:${contact.phone.replace(/\(0\)|[^\d+]/g, "")}`} fz="inherit" fw={600} py={4}>
          {contact.phone}
        </Anchor>
      </Row>
    )),
  ];
  return (
    <Section title={t("plans.peopleTitle")} tools={tools}>
      <Rows empty={t("plans.noPeople")}>{rows}</Rows>
    </Section>
  );
}

export function Water({ water, from }: { water: NearPlace[]; from: Point }) {
  const { t, i18n } = useTranslation();
  const { label } = useLookups();
  return (
    <Section title={t("places.layers.water")}>
      <Rows empty={t("plans.noWater")}>
        {water.map(({ id, type, name, note, capacityLPerMin, metres, location }) => (
          <Row
            key={id}
            icon={<SymbolBadge icon={type} colour={WATER_COLOUR} />}
            title={joinDetails(
              label("place-types", type),
              describeCapacity(capacityLPerMin, i18n.language) || t("places.capacityUnknown"),
            )}
            detail={joinDetails(name, note)}
            aside={`${formatDistance(metres, i18n.language)} ${compassPoint(headingDeg(from.coordinates, location.coordinates), t)}`}
          />
        ))}
      </Rows>
    </Section>
  );
}
