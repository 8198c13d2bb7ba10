import type { Id, OnCall } from "@gripboard/contract";
import { Group, Stack, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { ImportLink } from "../../features/imports/ImportLink.tsx";
import { api } from "../../server/api.ts";
import { useRegions, useUsers } from "../../server/directory.ts";
import { useLookups } from "../../server/lookups.ts";
import { useWholeList } from "../../server/useRead.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import { RecordTable } from "../../ui/RecordTable.tsx";
import { SelectField } from "../../ui/SelectField.tsx";
import { TimeField } from "../../ui/TimeField.tsx";
import { useTimeFormat } from "../../ui/time.tsx";
import { useForm } from "../../ui/useForm.ts";
import { UserField } from "./UserField.tsx";

export function OnCallRota() {
  const { t } = useTranslation();
  const { label, find } = useLookups();
  const { dayAndTime } = useTimeFormat();
  const query = useWholeList("listOnCall", (paging) => api.call("listOnCall", { query: paging }));
  const names = new Map<Id | null, string>(useUsers().data?.map(({ id, name }) => [id, name]));
  const regions = useRegions().data;
  const orderOf = ({ functionCode }: OnCall) => find("functions", functionCode)?.sortOrder ?? 0;
  const data = query.data?.toSorted(
    (a, b) => (a.startsAt ?? "").localeCompare(b.startsAt ?? "") || orderOf(a) - orderOf(b),
  );
  const teamOf = ({ functionCode }: OnCall) =>
    label("command-teams", find("functions", functionCode)?.commandTeam ?? null);
  return (
    <Stack>
      <Text size="sm">{t("onCall.intro")}</Text>
      <RecordTable
        query={{ ...query, data }}
        columns={[
          { label: t("lists.fields.commandTeam"), cell: (period) => teamOf(period).split(":")[0] },
          { label: t("fields.functionCode"), cell: ({ functionCode }) => label("functions", functionCode) },
          { label: t("onCall.who"), cell: ({ userId }) => names.get(userId) },
          { label: t("fields.deputyId"), cell: ({ deputyId }) => names.get(deputyId) },
          { label: t("track.from"), cell: ({ startsAt }) => startsAt && dayAndTime(startsAt) },
          { label: t("track.to"), cell: ({ endsAt }) => (endsAt ? dayAndTime(endsAt) : t("duty.untilFurtherNotice")) },
          { label: t("onCall.region"), cell: ({ regionId }) => regions?.find(({ id }) => id === regionId)?.name },
        ]}
        empty={t("onCall.none")}
        addLabel={t("onCall.add")}
        tools={<ImportLink kind="rosters" />}
        editable={{
          nameOf: ({ functionCode, userId }) => `${label("functions", functionCode)}, ${names.get(userId)}`,
          remove: "removeOnCall",
        }}
        size="lg"
        form={(close, period) => <PeriodForm period={period} onClose={close} />}
      />
    </Stack>
  );
}

type Values = { [Field in Exclude<keyof OnCall, "id">]: OnCall[Field] | null };

const BLANK: Values = {
  functionCode: null,
  userId: null,
  deputyId: null,
  regionId: null,
  startsAt: null,
  endsAt: null,
};

function PeriodForm({ period, onClose }: { period?: OnCall; onClose(): void }) {
  const { t } = useTranslation();
  const form = useForm<Values>(`on call ${period?.id}`, period ?? BLANK, { isEdit: Boolean(period), onDone: onClose });
  const { values, edits, choice } = form;
  const regions = useRegions().data ?? [];
  const { functionCode, userId } = values;
  const fields = (
    <>
      <SelectField
        label={t("fields.functionCode")}
        data={useLookups().options("functions", functionCode)}
        {...choice("functionCode")}
        searchable
        required
      />
      <Group grow>
        <UserField label={t("onCall.who")} functionCode={functionCode} {...choice("userId")} required />
        <UserField label={t("fields.deputyId")} functionCode={functionCode} {...choice("deputyId")} />
      </Group>
      <Group grow align="start">
        <TimeField label={t("track.from")} placeholder={t("fields.now")} {...choice("startsAt")} />
        <TimeField label={t("track.to")} {...choice("endsAt")} />
      </Group>
      {regions.length > 0 && (
        <SelectField
          label={t("onCall.region")}
          placeholder={t("onCall.everywhere")}
          data={regions.map(({ id, name }) => ({ value: id, label: name }))}
          {...choice("regionId")}
          searchable
        />
      )}
    </>
  );
  const shared = { form, timeLabel: false, children: fields } as const;
  const changes = { ...edits, functionCode: edits.functionCode ?? undefined, userId: edits.userId ?? undefined };
  return period ? (
    <CommandForm {...shared} route="editOnCall" request={() => ({ params: { id: period.id }, body: changes })} />
  ) : (
    <CommandForm
      {...shared}
      route="createOnCall"
      request={() => ({ body: { ...values, functionCode: functionCode ?? "", userId: userId ?? 0 } })}
      submitLabel={t("common.add")}
    />
  );
}
