import { type Id, type Instant, type Link, type LinkKind, linkKind, type RequestOf } from "@gripboard/contract";
import { Autocomplete, Group, Select, Textarea, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useLocalWorld } from "../../../live/store.ts";
import { usePlaces, useUsers, useVehicles } from "../../../server/directory.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { TimeField } from "../../../ui/TimeField.tsx";
import { useFields } from "../../../ui/useFields.ts";

type Details = { role: string; quantity: number | null; unit: string; note: string };

type Values = Details & {
  kind: Exclude<LinkKind, "document">;
  subjectId: Id | null;
  name: string;
  url: string;
  endedAt: Instant | null;
};

const BLANK: Values = {
  kind: "person",
  subjectId: null,
  name: "",
  url: "",
  endedAt: null,
  role: "",
  quantity: null,
  unit: "",
  note: "",
};

const detailsOf = ({ role, unit, note }: Details) => ({
  role: role.trim() || null,
  unit: unit.trim() || null,
  note: note.trim() || null,
});

function bodyOf(values: Values, placeId: Id | undefined): RequestOf<"createLink">["body"] {
  const { kind, name, url, quantity } = values;
  const shared = { ...detailsOf(values), endedAt: values.endedAt ?? undefined };
  const id = values.subjectId ?? 0;
  switch (kind) {
    case "person":
      return { ...shared, kind, userId: id };
    case "team":
      return { ...shared, kind, teamId: id };
    case "vehicle":
      return { ...shared, kind, vehicleId: id };
    case "hospital":
    case "shelter":
      return { ...shared, kind, name, placeId };
    case "supply":
      return { ...shared, kind, name, quantity: quantity ?? 0 };
    case "feed":
      return { ...shared, kind, name, url };
    default:
      return { ...shared, kind, name };
  }
}

/**
 * Links a resource to the incident. The pickers offer all resources, because the one to link isn't part of the incident
 * yet.
 */
export function LinkForm({ onClose }: { onClose(): void }) {
  const { t } = useTranslation();
  const { incident, params } = useIncidentContext();
  const { values, text, choice, update, done } = useFields(`link ${incident.id}`, BLANK, onClose);
  const { kind } = values;
  const isPlace = kind === "hospital" || kind === "shelter";
  const places = usePlaces(kind === "shelter" ? kind : "hospital").data ?? [];
  const known: Partial<Record<LinkKind, { value: Id; label: string }[]>> = {
    person: useUsers().data?.map(({ id, name }) => ({ value: id, label: name })) ?? [],
    team: [...useLocalWorld().team.values()].map(({ id, callSign }) => ({ value: id, label: callSign })),
    vehicle: useVehicles().data?.map(({ id, code }) => ({ value: id, label: code })) ?? [],
  };
  const placeId = places.find(({ name }) => name === values.name)?.id;
  return (
    <CommandForm
      route="createLink"
      timeLabel={t("links.from")}
      request={(observedAt) => ({ params, body: { ...bodyOf(values, placeId), observedAt } })}
      onDone={done}
      fieldsBelowTime={<TimeField label={t("links.until")} {...choice("endedAt")} direction="past" />}
    >
      <Select
        label={t("links.kind")}
        data={linkKind.exclude(["document"]).options.map((value) => ({ value, label: t(`links.kinds.${value}`) }))}
        value={kind}
        onChange={(chosen) => update({ kind: chosen ?? kind, subjectId: null, unit: "" })}
        allowDeselect={false}
      />
      {known[kind] ? (
        <Select
          key={kind}
          label={t(`links.kinds.${kind}`)}
          data={known[kind]}
          {...choice("subjectId")}
          nothingFoundMessage={t("common.noMatch")}
          searchable
          required
        />
      ) : (
        <Autocomplete
          label={t("fields.name")}
          data={isPlace ? [...new Set(places.flatMap(({ name }) => name ?? []))] : []}
          {...choice("name")}
          maxLength={200}
          required
        />
      )}
      {kind === "feed" && (
        <TextInput type="url" label={t("links.url")} placeholder="https://" {...text("url")} required />
      )}
      <DetailFields kind={kind} values={values} update={update} />
    </CommandForm>
  );
}

export function EditLinkForm({
  link: { id, kind, role, quantity, unit, note },
  onClose,
}: {
  link: Link;
  onClose(): void;
}) {
  const { values, update, done } = useFields<Details>(
    `link details ${id}`,
    { role: role ?? "", quantity, unit: unit ?? "", note: note ?? "" },
    onClose,
  );
  return (
    <CommandForm
      route="editLink"
      request={(observedAt) => ({
        params: { id },
        body: { ...detailsOf(values), quantity: values.quantity, observedAt },
      })}
      onDone={done}
    >
      <DetailFields kind={kind} values={values} update={update} />
    </CommandForm>
  );
}

function DetailFields({
  kind,
  values,
  update,
}: {
  kind: LinkKind;
  values: Details;
  update(changes: Partial<Details>): void;
}) {
  const { t } = useTranslation();
  return (
    <>
      {kind === "supply" ? (
        <Group grow gap="xs">
          <NumberField
            label={t("links.quantity")}
            value={values.quantity}
            onChange={(quantity) => update({ quantity })}
            required
          />
          <TextInput
            label={t("links.unit")}
            value={values.unit}
            onChange={({ target }) => update({ unit: target.value })}
            maxLength={30}
          />
        </Group>
      ) : (
        <TextInput
          label={t("fields.role")}
          value={values.role}
          onChange={({ target }) => update({ role: target.value })}
          maxLength={200}
        />
      )}
      <Textarea
        label={t("notes.kinds.note")}
        value={values.note}
        onChange={({ target }) => update({ note: target.value })}
        maxLength={10_000}
        autosize
      />
    </>
  );
}
