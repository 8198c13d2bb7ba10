import { MAX_COUNT, type PictureIncident } from "@gripboard/contract";
import { IconMinus, IconPlus, IconUsers } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { NumberField } from "../../ui/NumberField.tsx";
import { useDraftDialog } from "../../ui/useDraftDialog.ts";
import { BigButton, BottomSheet } from "./BottomSheet.tsx";
import css from "./scene.module.css";
import type { Crew } from "./useCrew.ts";

/**
 * Lets the crew report casualty counts. Only the counts that the crew changes are sent, and the others show the known
 * value.
 */
export function CountsButton({ crew, incident: { id, counts } }: { crew: Crew; incident: PictureIncident }) {
  const { t } = useTranslation();
  const { active, labelOf } = useLookups();
  const { draft, update, shown, show, hide, done } = useDraftDialog<Record<string, number | null>>(
    `field counts ${id}`,
    {},
  );
  const values = Object.fromEntries(Object.entries(draft).filter(([, value]) => value !== null));
  const isEmpty = Object.keys(values).length === 0;
  const waiting = crew.items.flatMap((item) =>
    item.name === "reportCounts" && item.state !== "refused" && item.request.params.id === id
      ? [item.request.body.values]
      : [],
  );

  function send(): void {
    const source = crew.team.callSign;
    crew.queueRequest((observedAt) => ({
      name: "reportCounts",
      request: { params: { id }, body: { values, source, observedAt } },
    }));
    done();
  }

  return (
    <>
      <BigButton onClick={show}>
        <IconUsers />
        {t("command.tabs.casualties")}
      </BigButton>
      {shown && (
        <BottomSheet title={t("field.countsTitle")} onClose={isEmpty ? done : hide}>
          <div className={css.counts}>
            {active("count-kinds").map((kind) => {
              const name = labelOf(kind);
              const typed = draft[kind.code] ?? null;
              const known = waiting.findLast((sent) => kind.code in sent)?.[kind.code] ?? counts[kind.code]?.value;
              const step = (by: number) => update({ [kind.code]: Math.max(0, (typed ?? known ?? 0) + by) });
              return (
                <div key={kind.code} data-touched={typed !== null}>
                  <span>{name}</span>
                  <BigButton aria-label={`${name} −1`} onClick={() => step(-1)}>
                    <IconMinus />
                  </BigButton>
                  <NumberField
                    size="lg"
                    aria-label={name}
                    placeholder={String(known ?? "?")}
                    value={typed}
                    onChange={(value) => update({ [kind.code]: value })}
                    max={MAX_COUNT}
                    whole
                  />
                  <BigButton aria-label={`${name} +1`} onClick={() => step(1)}>
                    <IconPlus />
                  </BigButton>
                </div>
              );
            })}
          </div>
          <BigButton colour="var(--mantine-color-brand-7)" disabled={isEmpty} onClick={send}>
            {t("field.send")}
          </BigButton>
        </BottomSheet>
      )}
    </>
  );
}
