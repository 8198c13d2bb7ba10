import type { Id, Place, Triage } from "@gripboard/contract";
import { currentOffers, placesTaken, triage } from "@gripboard/contract";
import { distanceM } from "@gripboard/temporal";
import { Group, Text } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { usePlaces } from "../../../server/directory.ts";
import { CommandForm } from "../../../ui/CommandForm.tsx";
import { DataTable } from "../../../ui/DataTable.tsx";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { NumberField } from "../../../ui/NumberField.tsx";
import { Hint, Section } from "../../../ui/Section.tsx";
import { SelectField } from "../../../ui/SelectField.tsx";
import { Age } from "../../../ui/time.tsx";
import { useForm } from "../../../ui/useForm.ts";

export function HospitalsTab() {
  const { t } = useTranslation();
  const { incident, mayDispatch } = useIncidentContext();
  const { data: places = [] } = usePlaces("hospital");
  const offers = currentOffers(incident.hospitalOffers);
  const patients = incident.persons.filter(({ hospitalId }) => hospitalId);
  const ids = new Set([...offers, ...patients].flatMap(({ hospitalId }) => hospitalId ?? []));
  const rows = [...ids].map((id) => {
    const offer = offers.find(({ hospitalId }) => hospitalId === id);
    return { id, offer, name: offer?.name ?? places.find((place) => place.id === id)?.name ?? `#${id}` };
  });
  function describe(id: Id, kind: Triage, offered = 0) {
    const taken = placesTaken(patients, id, kind);
    if (offered + taken === 0) return "–";
    return (
      <Text span inherit fw={taken >= offered ? 650 : undefined} c={taken > offered ? "var(--danger)" : undefined}>
        {t(taken > offered ? "hospitals.over" : taken === offered ? "hospitals.full" : "hospitals.free", {
          total: Math.abs(offered - taken),
          offered,
        })}
      </Text>
    );
  }
  const tools = mayDispatch && (
    <DialogButton label={t("hospitals.add")} title={t("hospitals.add")} variant="filled">
      {(close) => <OfferForm onClose={close} />}
    </DialogButton>
  );
  return (
    <Section title={t("hospitals.title")} tools={tools}>
      <DataTable
        dense
        rows={rows}
        keyOf={({ id }) => id}
        empty={t("hospitals.none")}
        columns={[
          { label: t("assignment.hospital"), cell: ({ name }) => <b>{name}</b> },
          ...triage.options.map((kind) => ({
            label: kind,
            cell: ({ id, offer }: (typeof rows)[number]) => describe(id, kind, offer?.places[kind]),
          })),
          { label: t("counts.reported"), cell: ({ offer }) => offer && <Age of={offer.observedAt} /> },
          {
            label: t("common.edit"),
            unlabelled: true,
            cell: ({ id, name }) =>
              mayDispatch && (
                <DialogButton label={t("common.edit")} title={`${t("common.edit")}: ${name}`} variant="subtle">
                  {(close) => <OfferForm hospitalId={id} onClose={close} />}
                </DialogButton>
              ),
          },
        ]}
      />
      <Hint>{t("hospitals.hint")}</Hint>
    </Section>
  );
}

function OfferForm({ hospitalId: given, onClose }: { hospitalId?: Id; onClose(): void }) {
  const { t } = useTranslation();
  const { incident, params } = useIncidentContext();
  const { data = [] } = usePlaces("hospital");
  const metresTo = ({ location }: Place) => distanceM(location.coordinates, incident.location.coordinates);
  const hospitals = data
    .toSorted((a, b) => metresTo(a) - metresTo(b))
    .map(({ id, name }) => ({ value: id, label: name ?? `#${id}` }));
  const offered = currentOffers(incident.hospitalOffers).find((offer) => offer.hospitalId === given)?.places;
  const { T1 = null, T2 = null, T3 = null, T4 = null } = offered ?? {};
  const form = useForm(
    `offer #${params.id} ${given}`,
    { hospitalId: given ?? null, T1, T2, T3, T4 },
    { isEdit: Boolean(given), onDone: onClose },
  );
  const { values } = form;
  const places = Object.fromEntries(
    triage.options.flatMap((kind) => (values[kind] === null ? [] : [[kind, values[kind]]])),
  );
  return (
    <CommandForm
      route="offerPlaces"
      form={form}
      request={(observedAt) => ({ params, body: { hospitalId: values.hospitalId ?? 0, places, observedAt } })}
    >
      {!given && (
        <SelectField
          label={t("assignment.hospital")}
          data={hospitals}
          {...form.choice("hospitalId")}
          searchable
          required
        />
      )}
      <Group grow gap="xs" align="start">
        {triage.options.map((kind) => (
          <NumberField key={kind} label={kind} {...form.choice(kind)} max={10_000} whole />
        ))}
      </Group>
      <Hint>{t("hospitals.offerHint")}</Hint>
    </CommandForm>
  );
}
