import type { Id } from "@gripboard/contract";
import { MAX_COUNT, type PictureIncident } from "@gripboard/contract";
import { IconMinus, IconPlus, IconUsers } from "@tabler/icons-react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { DraftNotice } from "../../ui/FormNotices.tsx";
import { NumberField } from "../../ui/NumberField.tsx";
import { useForm, useFormDialog } from "../../ui/useForm.ts";
import { BigButton, BottomSheet, SheetForm } from "./BottomSheet.tsx";
import css from "./scene.module.css";
import type { Crew } from "./useCrew.ts";

type Props = { crew: Crew; incident: PictureIncident };

const formName = (incidentId: Id) => `field counts ${incidentId}`;

/**
 * Lets the crew report casualty counts. Only the counts that the crew changes are sent, and the others show the known
 * value.
 */
export function CountsButton({ crew, incident }: Props) {
  const { t } = useTranslation();
  const { shown, show, hide } = useFormDialog(formName(incident.id));
  return (
    <>
      <BigButton onClick={show}>
        <IconUsers />
        {t("command.tabs.casualties")}
      </BigButton>
      {shown && (
        <BottomSheet title={t("field.countsTitle")} onClose={hide}>
          <CountsForm crew={crew} incident={incident} onSent={hide} />
        </BottomSheet>
      )}
    </>
  );
}

function CountsForm({ crew, incident: { id, counts }, onSent }: Props & { onSent(): void }) {
  const { active, labelOf } = useLookups();
  const form = useForm<Record<string, number | null>>(formName(id), {}, { onDone: onSent });
  const { values: draft, update } = form;
  const values = Object.fromEntries(Object.entries(draft).filter(([, value]) => value !== null));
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
    form.done();
  }

  return (
    <SheetForm canSend={Object.keys(values).length > 0} onSend={send}>
      <DraftNotice form={form} />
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
    </SheetForm>
  );
}
