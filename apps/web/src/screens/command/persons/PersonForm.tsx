import type { Id, Person, PersonWhereabouts } from "@gripboard/contract";
import { isRunning, personWhereabouts, triage, withoutDoubles } from "@gripboard/contract";
import { Group, SegmentedControl, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { detailsOfPerson, labelOfPerson } from "../../../features/coordination/persons.tsx";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { usePlaces } from "../../../server/directory.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { Hint } from "../../../ui/Section.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { useForm } from "../../../ui/useForm.ts";

/** A place that someone can be: one of the usual whereabouts, or a centre by its id. */
type Where = PersonWhereabouts | `centre ${Id}`;

function whereFields(where: Where) {
  const whereabouts = personWhereabouts.safeParse(where).data;
  return whereabouts ? { whereabouts } : ({ whereabouts: "centre", centreId: Number(where.split(" ")[1]) } as const);
}

export function PersonForm({ person, onClose }: { person?: Person; onClose(): void }) {
  const { t } = useTranslation();
  const { incident, params } = useIncidentContext();
  const { name = null, tag = null, place = null, centreId = null, hospitalId = null } = person ?? {};
  const where: Where = centreId ? `centre ${centreId}` : (person?.whereabouts ?? "missing");
  const places: { value: Where; label: string }[] = [
    ...personWhereabouts.options.map((value) => ({ value, label: t(`persons.whereabouts.${value}`) })),
    ...incident.centres
      .filter((centre) => isRunning(centre) || centre.id === centreId)
      .map((centre) => ({ value: `centre ${centre.id}` as const, label: centre.name })),
  ];
  const live = { name, tag, place, triage: person?.triage ?? ("" as const), where, hospitalId };
  const describe = { where: (value: Where) => places.find((each) => each.value === value)?.label ?? "" };
  const form = useForm(`person #${params.id} ${person?.id}`, live, {
    isEdit: Boolean(person),
    describe,
    onDone: onClose,
  });
  const { where: chosen, triage: kind, ...edits } = form.edits;
  const shownWhere = form.touched.where ?? (kind && where === "missing" ? "on-scene" : where);
  const body = {
    ...edits,
    ...(kind !== undefined && { triage: kind || null }),
    ...((chosen || kind) && (shownWhere !== where || where === "missing") && whereFields(shownWhere)),
  };
  const { data: hospitals = [] } = usePlaces("hospital");
  return (
    <CommandForm
      route={person ? "editPerson" : "addPerson"}
      form={form}
      request={(observedAt) => ({ params: person ? { id: person.id } : params, body: { ...body, observedAt } })}
    >
      <TextInput
        label={t("persons.name")}
        {...form.optional("name")}
        maxLength={200}
        required={!person && !form.values.tag}
        data-autofocus
      />
      <Group grow gap="xs">
        <TextInput label={t("fields.tag")} {...form.optional("tag")} maxLength={40} />
        <TextInput label={t("persons.place")} {...form.optional("place")} maxLength={200} />
      </Group>
      <SegmentedControl
        aria-label={t("fields.triage")}
        data={[
          { value: "" as const, label: t("persons.noTriage") },
          ...triage.options.map((value) => ({ value, label: value })),
        ]}
        {...form.choice("triage")}
      />
      <SelectField
        label={t("fields.whereabouts")}
        data={places}
        {...form.choice("where")}
        value={shownWhere}
        allowDeselect={false}
      />
      {shownWhere === "hospital" && (
        <SelectField
          label={t("assignment.hospital")}
          data={hospitals.map((each) => ({ value: each.id, label: each.name ?? `#${each.id}` }))}
          {...form.choice("hospitalId")}
          searchable
        />
      )}
    </CommandForm>
  );
}

export function JoinForm({ person, likelyId, onClose }: { person: Person; likelyId?: Id; onClose(): void }) {
  const { t } = useTranslation();
  const others = withoutDoubles(useIncidentContext().incident.persons).filter(({ id }) => id !== person.id);
  const form = useForm(`join person ${person.id}`, { intoId: likelyId ?? null }, { onDone: onClose });
  return (
    <CommandForm
      route="joinPersons"
      timeLabel={false}
      submitLabel={t("persons.join")}
      form={form}
      request={() => ({ params: { id: person.id }, body: { intoId: form.values.intoId ?? 0 } })}
    >
      <SelectField
        label={t("persons.sameAs")}
        data={others.map((each) => ({
          value: each.id,
          label: joinDetails(labelOfPerson(each, t), detailsOfPerson(each)),
        }))}
        limit={50}
        {...form.choice("intoId")}
        searchable
        required
      />
      <Hint>{t("persons.joinHint")}</Hint>
    </CommandForm>
  );
}
