import type { Id, Plan } from "@gripboard/contract";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { useUsers } from "../../server/directory.ts";
import { useLookups } from "../../server/lookups.ts";
import { useRoleAllows } from "../../session/session.ts";
import { Facts } from "../../ui/Facts.tsx";
import { Section } from "../../ui/Section.tsx";
import { useTimeFormat } from "../../ui/time.tsx";

export function Details({ plan, tools }: { plan: Plan; tools?: ReactNode }) {
  const { t } = useTranslation();
  const { label } = useLookups();
  const { day, dayAndTime } = useTimeFormat();
  const users = useUsers(useRoleAllows("read-desk")).data;
  const nameOf = (id: Id | null) => users?.find((user) => user.id === id)?.name;
  return (
    <Section title={t("desk.details")} tools={tools}>
      <Facts
        facts={[
          [t("plans.fields.particulars"), plan.particulars],
          [t("plans.fields.type"), label("plan-types", plan.type)],
          [t("plans.fields.registerId"), plan.registerId],
          [
            t("plans.fields.matrixCode"),
            plan.matrixCode && `${plan.matrixCode} ${label("matrix-codes", plan.matrixCode)}`,
          ],
          [t("plans.fields.validFrom"), plan.validFrom && day(plan.validFrom)],
          [t("plans.fields.validTo"), plan.validTo && day(Date.parse(plan.validTo) - 1)],
          [t("plans.fields.changeKind"), t(`plans.changeKinds.${plan.changeKind}`)],
          [t("plans.fields.handlerId"), nameOf(plan.handlerId)],
          [t("plans.fields.finisherId"), nameOf(plan.finisherId)],
          [t("plans.fields.updatedAt"), dayAndTime(plan.updatedAt)],
        ]}
      />
    </Section>
  );
}
