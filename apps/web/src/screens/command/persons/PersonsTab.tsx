import type { Id, Person } from "@gripboard/contract";
import { headcountOf, likelyDoubles, personWhereabouts, triage, withoutDoubles } from "@gripboard/contract";
import { Button, Group, Paper, Text } from "@mantine/core";
import { useMemo, useState } from "react";
import { useTranslation } from "react-i18next";
import { ClosedDetails } from "../../../features/access/ClosedDetails.tsx";
import {
  describeHeadcount,
  detailsOfPerson,
  labelOfPerson,
  matchesSearch,
  TriageBadge,
  useWhereaboutsText,
} from "../../../features/coordination/persons.tsx";
import { useIncidentContext } from "../../../features/incidents/incident-context.ts";
import { DialogButton } from "../../../ui/DialogButton.tsx";
import { joinDetails } from "../../../ui/format.ts";
import { SearchField } from "../../../ui/SearchField.tsx";
import { Row, Rows, Section } from "../../../ui/Section.tsx";
import { useView } from "../state/useView.ts";
import { PersonDialog } from "./PersonDialog.tsx";
import { JoinForm, PersonForm } from "./PersonForm.tsx";
import { PersonListForm } from "./PersonListForm.tsx";

const PAGE_SIZE = 100;

/** The missing come first, and then the most urgent. */
const urgencyOf = ({ whereabouts, triage: kind }: Person) => (whereabouts === "missing" ? "" : (kind ?? "U"));

export function PersonsTab() {
  const { t } = useTranslation();
  const { incident, mayDispatch } = useIncidentContext();
  const { view, updateView } = useView();
  const whereaboutsOf = useWhereaboutsText();
  const [search, setSearch] = useState("");
  const [shown, setShown] = useState(PAGE_SIZE);
  const [openedId, open] = useState<Id>();
  const persons = withoutDoubles(incident.persons);
  const headcount = headcountOf(persons);
  const filter = view.persons;
  const found = persons
    .filter((each) => !filter || each.whereabouts === filter || (each.triage === filter && each.whereabouts !== "dead"))
    .filter((each) => matchesSearch(each, search))
    .sort((a, b) => urgencyOf(a).localeCompare(urgencyOf(b)) || a.id - b.id);
  const opened = incident.persons.find(({ id }) => id === openedId);
  const totals = [
    ...triage.options.map((key) => ({ key, label: <TriageBadge triage={key} />, total: headcount.byTriage[key] })),
    ...personWhereabouts.options.map((key) => ({
      key,
      label: t(`persons.whereabouts.${key}`),
      total: headcount.byWhereabouts[key],
    })),
  ].filter(({ key, total }) => total || key === filter);
  const tools = mayDispatch && (
    <>
      <DialogButton label={t("persons.addList")} title={t("persons.addList")} wide>
        {(close) => <PersonListForm onClose={close} />}
      </DialogButton>
      <DialogButton label={t("persons.add")} title={t("persons.add")} variant="filled">
        {(close) => <PersonForm onClose={close} />}
      </DialogButton>
    </>
  );
  return (
    <>
      <Section title={t("persons.title")} tools={tools}>
        <ClosedDetails
          subject={{ incidentId: incident.id }}
          isClosed={persons.some(({ name }) => name === undefined)}
        />
        {persons.length > 0 && (
          <>
            <Text size="xl" fw={700} role="status">
              {describeHeadcount(headcount, t)}
            </Text>
            <Group gap={6}>
              {totals.map(({ key, label, total = 0 }) => (
                <Button
                  key={key}
                  size="compact-md"
                  fz="sm"
                  variant={key === filter ? "light" : "default"}
                  aria-pressed={key === filter}
                  onClick={() => updateView({ persons: key === filter ? undefined : key })}
                >
                  {label}&nbsp;{total}
                </Button>
              ))}
            </Group>
            <SearchField label={t("persons.search")} value={search} onChange={setSearch} />
          </>
        )}
        {mayDispatch && <Doubles />}
        <Rows empty={t(persons.length > 0 ? "common.noMatch" : "persons.none")}>
          {found.slice(0, shown).map((person) => (
            <Row
              key={person.id}
              icon={<TriageBadge triage={person.triage} />}
              title={labelOfPerson(person, t)}
              detail={detailsOfPerson(person)}
              aside={
                person.whereabouts === "missing" ? (
                  <Text span inherit fw={650} c="var(--danger)">
                    {whereaboutsOf(person)}
                  </Text>
                ) : (
                  whereaboutsOf(person)
                )
              }
              onSelect={() => open(person.id)}
            />
          ))}
        </Rows>
        {found.length > shown && (
          <Button variant="subtle" onClick={() => setShown(shown + PAGE_SIZE)}>
            {t("command.more", { total: found.length - shown })}
          </Button>
        )}
      </Section>
      {opened && <PersonDialog person={opened} onClose={() => open(undefined)} />}
    </>
  );
}

const DOUBLES_SHOWN = 5;

function Doubles() {
  const { t } = useTranslation();
  const { persons } = useIncidentContext().incident;
  const whereaboutsOf = useWhereaboutsText();
  const pairs = useMemo(() => likelyDoubles(persons), [persons]);
  const describe = (person: Person) =>
    joinDetails(labelOfPerson(person, t), detailsOfPerson(person), whereaboutsOf(person));
  if (pairs.length === 0) return null;
  return (
    <Paper bg="var(--warning)" p="xs">
      <Text size="sm" fw={650}>
        {t("persons.doubles", { total: pairs.length })}
      </Text>
      <Rows>
        {pairs.slice(0, DOUBLES_SHOWN).map(([first, double]) => (
          <Row
            key={`${first.id} ${double.id}`}
            title={
              <>
                {describe(first)}
                <br />
                {describe(double)}
              </>
            }
          >
            <DialogButton label={t("persons.join")} title={`${t("persons.join")}: ${labelOfPerson(double, t)}`}>
              {(close) => <JoinForm person={double} likelyId={first.id} onClose={close} />}
            </DialogButton>
          </Row>
        ))}
      </Rows>
    </Paper>
  );
}
