import { Anchor, Button, Group, Table, Text, UnstyledButton } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { ExportButtons } from "../../../ui/ExportButtons.tsx";
import { Empty, LoadingOrError } from "../../../ui/Loaded.tsx";
import css from "../styles/analysis.module.css";
import { AnswerMap } from "./AnswerMap.tsx";
import type { Answer, Row } from "./answers.ts";
import { QuestionForm } from "./QuestionForm.tsx";
import { type Question, useQuestion } from "./question.ts";
import { useAnswer } from "./useAnswer.ts";

export function Questions({ question }: { question: Question }) {
  const { t } = useTranslation();
  const state = useQuestion(question);
  const { answer, key, isComplete, isCurrent, query } = useAnswer(state);
  const [picked, pick] = useState<Row>();
  const selected = picked && answer?.rows.includes(picked) ? picked : undefined;
  return (
    <div className={css.questions}>
      <QuestionForm state={state} />
      <AnswerMap state={state} rows={answer?.rows} selected={selected} subject={isCurrent ? key : undefined} />
      <section
        className={css.answer}
        aria-label={t("analysis.answer")}
        aria-busy={!isCurrent}
        style={{ opacity: isCurrent ? 1 : 0.5 }}
      >
        {!isComplete ? (
          <Empty>
            {t(
              `analysis.prompts.${state.needsIncident ? "incident" : state.locationMode === "drawn" ? "drawn" : state.locationMode === "team" ? "team" : "point"}`,
            )}
          </Empty>
        ) : answer ? (
          <AnswerTable name={question} answer={answer} selected={selected} onSelect={pick} />
        ) : (
          <LoadingOrError query={query} />
        )}
      </section>
    </div>
  );
}

const ROWS_AT_ONCE = 200;

type Props = { name: string; answer: Answer; selected: Row | undefined; onSelect(row: Row | undefined): void };

function AnswerTable({ name, answer: { summary, columns, rows }, selected, onSelect }: Props) {
  const { t } = useTranslation();
  const [limit, setLimit] = useState(ROWS_AT_ONCE);
  const shown = rows.slice(0, limit).map((row, place) => ({ row, place }));
  return (
    <>
      <Group gap={6} px="sm" py={6}>
        <Text fw={650} flex={1} role="status">
          {summary}
        </Text>
        <ExportButtons name={name} rows={rows} formats={["csv", "geojson"]} />
      </Group>
      {rows.length === 0 ? (
        <Empty>{t("analysis.nothing")}</Empty>
      ) : (
        <div style={{ overflow: "auto" }}>
          <Table stickyHeader highlightOnHover tabularNums fz="sm" verticalSpacing={4} horizontalSpacing="sm">
            <Table.Thead>
              <Table.Tr>
                {columns.map((column) => (
                  <Table.Th key={column} className="caption">
                    {column}
                  </Table.Th>
                ))}
              </Table.Tr>
            </Table.Thead>
            <Table.Tbody>
              {shown.map(({ row, place }) => (
                <Table.Tr
                  key={place}
                  bg={row === selected ? "var(--selected)" : undefined}
                  onClick={() => onSelect(row === selected ? undefined : row)}
                  style={{ cursor: "pointer" }}
                >
                  {columns.map((column, index) => (
                    <Table.Td key={column}>
                      {index > 0 ? row.cells[index] : <FirstCell row={row} isSelected={row === selected} />}
                    </Table.Td>
                  ))}
                </Table.Tr>
              ))}
            </Table.Tbody>
          </Table>
          {rows.length > limit && (
            <Button variant="subtle" size="compact-sm" m="xs" onClick={() => setLimit(limit + ROWS_AT_ONCE)}>
              {t("common.more")}
            </Button>
          )}
        </div>
      )}
    </>
  );
}

/** The button lets a keyboard do what a click anywhere on the row does. */
const FirstCell = ({ row: { href, cells }, isSelected }: { row: Row; isSelected: boolean }) =>
  href ? (
    <Anchor component={Link} href={href} inherit fw={600}>
      {cells[0]}
    </Anchor>
  ) : (
    <UnstyledButton fz="inherit" fw={600} aria-pressed={isSelected}>
      {cells[0]}
    </UnstyledButton>
  );
