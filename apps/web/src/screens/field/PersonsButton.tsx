import type { Id, RequestOf, Triage } from "@gripboard/contract";
import { headcountOf, tagKey, triage } from "@gripboard/contract";
import { TextInput } from "@mantine/core";
import { IconListCheck, IconPlus } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import {
  describeHeadcount,
  detailsOfPerson,
  labelOfPerson,
  matchesSearch,
  TriageBadge,
} from "../../features/coordination/persons.tsx";
import { useLookups } from "../../server/lookups.ts";
import { joinDetails } from "../../ui/format.ts";
import { SearchField } from "../../ui/SearchField.tsx";
import { useForm, useFormDialog } from "../../ui/useForm.ts";
import { BigButton, BottomSheet, SheetForm } from "./BottomSheet.tsx";
import type { CrewPerson } from "./register-state.ts";
import { registerOnPhone } from "./register-state.ts";
import css from "./scene.module.css";
import type { Crew } from "./useCrew.ts";

type Props = { crew: Crew; incidentId: Id };

const SHOWN = 40;

const TICKED_OFF = ["on-scene", "centre", "home", "dead", "missing"] as const;

const formName = (incidentId: Id) => `field person ${incidentId}`;

export function PersonsButton({ crew, incidentId }: Props) {
  const { t } = useTranslation();
  const [isOpen, setOpen] = useState(false);
  const persons = registerOnPhone(crew, incidentId);
  const { accountedFor, registered } = headcountOf(persons);
  return (
    <>
      <BigButton style={{ gridColumn: "1 / -1" }} onClick={() => setOpen(true)}>
        <IconListCheck />
        {t("persons.title")} {registered > 0 && `${accountedFor}/${registered}`}
      </BigButton>
      {isOpen && (
        <BottomSheet
          title={registered > 0 ? describeHeadcount(headcountOf(persons), t) : t("persons.title")}
          long
          onClose={() => setOpen(false)}
        >
          <Register crew={crew} incidentId={incidentId} persons={persons} />
        </BottomSheet>
      )}
    </>
  );
}

function Register({ crew, incidentId, persons }: Props & { persons: CrewPerson[] }) {
  const { t } = useTranslation();
  const adding = useFormDialog(formName(incidentId));
  const [search, setSearch] = useState("");
  const [chosenKey, choose] = useState<string>();
  // Those who were missing when the list opened stay on top, so that ticking someone off moves no row.
  const [missingIds] = useState(
    () => new Set(persons.flatMap(({ id, whereabouts }) => (whereabouts === "missing" ? id : []))),
  );
  const keyOf = ({ id, tag }: CrewPerson) => tagKey(tag) || `#${id}`;
  const chosen = persons.find((person) => keyOf(person) === chosenKey);
  if (adding.shown) return <NewPersonForm crew={crew} incidentId={incidentId} onDone={adding.hide} />;
  if (chosen)
    return <PersonButtons crew={crew} incidentId={incidentId} person={chosen} onDone={() => choose(undefined)} />;
  const found = persons
    .filter((each) => matchesSearch(each, search))
    .sort((a, b) => Number(missingIds.has(b.id)) - Number(missingIds.has(a.id)));
  return (
    <>
      <BigButton onClick={adding.show}>
        <IconPlus />
        {t("persons.add")}
      </BigButton>
      {persons.length > 0 && (
        <SearchField
          size="lg"
          label={t(crew.seesNames ? "persons.search" : "persons.searchPlaces")}
          value={search}
          onChange={setSearch}
        />
      )}
      <div className={css.persons}>
        {found.slice(0, SHOWN).map((person) => (
          <BigButton key={person.id} onClick={() => choose(keyOf(person))}>
            <TriageBadge triage={person.triage} />
            <span>
              {labelOfPerson(person, t)}
              <small data-missing={person.whereabouts === "missing"}>
                {joinDetails(t(`persons.whereabouts.${person.whereabouts}`), detailsOfPerson(person))}
              </small>
            </span>
          </BigButton>
        ))}
        {found.length > SHOWN && <p>{t("common.firstOf", { shown: SHOWN, total: found.length })}</p>}
      </div>
    </>
  );
}

function TriageButtons({ value, onChange }: { value: Triage | null; onChange(kind: Triage): void }) {
  return (
    <div className={css.triage}>
      {triage.options.map((kind) => (
        <BigButton key={kind} aria-pressed={kind === value} onClick={() => onChange(kind)}>
          <TriageBadge triage={kind} />
        </BigButton>
      ))}
    </div>
  );
}

function PersonButtons({ crew, incidentId, person, onDone }: Props & { person: CrewPerson; onDone(): void }) {
  const { t } = useTranslation();
  const { id, tag, triage: kind, whereabouts } = person;
  const carriesPatients = useLookups().find("team-types", crew.team.type)?.carriesPatients;
  const assignmentId = crew.assignedJob?.assignment.id;
  function report(body: Pick<RequestOf<"editPerson">["body"], "triage" | "whereabouts">): void {
    crew.queueRequest((observedAt) =>
      id > 0
        ? { name: "editPerson", request: { params: { id }, body: { ...body, observedAt } } }
        : { name: "addPerson", request: { params: { id: incidentId }, body: { ...body, tag, observedAt } } },
    );
    onDone();
  }
  return (
    <>
      <b className="typed">{joinDetails(labelOfPerson(person, t), detailsOfPerson(person))}</b>
      <TriageButtons value={kind} onChange={(next) => report({ triage: next })} />
      <div className={css.tools}>
        {TICKED_OFF.map((each) => (
          <BigButton key={each} aria-pressed={each === whereabouts} onClick={() => report({ whereabouts: each })}>
            {t(`persons.whereabouts.${each}`)}
          </BigButton>
        ))}
        {carriesPatients && assignmentId && id > 0 && (
          <BigButton
            aria-pressed={person.assignmentId === assignmentId}
            onClick={() => {
              crew.queueRequest((observedAt) => ({
                name: "transportPerson",
                request: { params: { id }, body: { assignmentId, observedAt } },
              }));
              onDone();
            }}
          >
            {t("persons.takeAboard")}
          </BigButton>
        )}
      </div>
      <BigButton onClick={onDone}>{t("persons.backToList")}</BigButton>
    </>
  );
}

function NewPersonForm({ crew, incidentId, onDone }: Props & { onDone(): void }) {
  const { t } = useTranslation();
  const blank: { tag: string; name: string; place: string; triage: Triage | null } = {
    tag: "",
    name: "",
    place: "",
    triage: null,
  };
  const form = useForm(formName(incidentId), blank, { onDone });
  const { values } = form;
  function send(): void {
    // The phone refers to someone by their tag until it has a connection, so everyone gets one.
    const tag =
      values.tag.trim() || `${crew.team.callSign.slice(0, 30)}/${Date.now().toString(36).slice(-6).toUpperCase()}`;
    const body = {
      ...values,
      tag,
      triage: values.triage ?? undefined,
      isFound: true,
    };
    crew.queueRequest((observedAt) => ({
      name: "addPerson",
      request: { params: { id: incidentId }, body: { ...body, observedAt } },
    }));
    form.done();
  }
  return (
    <SheetForm canSend={Object.values(values).some(Boolean)} onSend={send}>
      <TriageButtons
        value={values.triage}
        onChange={(kind) => form.update({ triage: kind === values.triage ? null : kind })}
      />
      <TextInput size="lg" label={t("fields.tag")} {...form.text("tag")} maxLength={40} />
      <TextInput size="lg" label={t("persons.name")} {...form.text("name")} maxLength={200} />
      <TextInput size="lg" label={t("persons.place")} {...form.text("place")} maxLength={200} />
    </SheetForm>
  );
}
