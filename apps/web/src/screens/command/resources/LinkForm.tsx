import { type Id, type Instant, type Link, type LinkKind, linkKind, type RequestOf } from "@gripboard/contract";
import { Autocomplete, Group, Textarea, TextInput } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { useLocalWorld } from "../../../live/store.ts";
import { usePlaces, useUsers, useVehicles } from "../../../server/directory.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { combineTexts } from "../../../ui/combine-edits.ts";
import { NumberField } from "../../../ui/NumberField.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { TimeField } from "../../../ui/TimeField.tsx";
import { useForm } from "../../../ui/useForm.ts";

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

/** Only the details that the form shows for this kind, so that a role typed for a person is never saved on a supply. */
const detailsOf = (kind: LinkKind, { role, quantity, unit, note }: Partial<Details>) => ({
  ...(kind === "supply" ? { quantity, unit: textOrNull(unit) } : { role: textOrNull(role) }),
  note: textOrNull(note),
});

const textOrNull = (text: string | undefined) => (text === undefined ? undefined : text.trim() || null);

function bodyOf(values: Values, placeId: Id | undefined): RequestOf<"createLink">["body"] {
  const { kind, name, url, quantity } = values;
  const shared = { ...detailsOf(kind, values), endedAt: values.endedAt ?? undefined };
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
  const form = useForm(`link #${incident.id}`, BLANK, { onDone: onClose });
  const { values, text, choice, update } = form;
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
      form={form}
      fieldsBelowTime={<TimeField label={t("links.until")} {...choice("endedAt")} direction="past" />}
    >
      <SelectField
        label={t("links.kind")}
        data={linkKind.exclude(["document"]).options.map((value) => ({ value, label: t(`links.kinds.${value}`) }))}
        value={kind}
        onChange={(chosen) => update({ kind: chosen ?? kind, subjectId: null })}
        allowDeselect={false}
      />
      {known[kind] ? (
        <SelectField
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
      <DetailFields kind={kind} form={form} />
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
  const form = useForm<Details>(
    `link details ${id}`,
    { role: role ?? "", quantity, unit: unit ?? "", note: note ?? "" },
    { isEdit: true, combine: { note: combineTexts }, onDone: onClose },
  );
  return (
    <CommandForm
      route="editLink"
      request={(observedAt) => ({
        params: { id },
        body: { ...detailsOf(kind, form.edits), observedAt },
      })}
      form={form}
    >
      <DetailFields kind={kind} form={form} />
    </CommandForm>
  );
}

type DetailProps = {
  kind: LinkKind;
  form: {
    text(key: "role" | "unit" | "note"): { value: string; onChange(event: { target: { value: string } }): void };
    choice(key: "quantity"): { value: number | null; onChange(value: number | null): void };
  };
};

function DetailFields({ kind, form: { text, choice } }: DetailProps) {
  const { t } = useTranslation();
  return (
    <>
      {kind === "supply" ? (
        <Group grow gap="xs" align="start">
          <NumberField label={t("links.quantity")} {...choice("quantity")} required />
          <TextInput label={t("links.unit")} {...text("unit")} maxLength={30} />
        </Group>
      ) : (
        <TextInput label={t("fields.role")} {...text("role")} maxLength={200} />
      )}
      <Textarea label={t("notes.kinds.note")} {...text("note")} maxLength={10_000} autosize />
    </>
  );
}
