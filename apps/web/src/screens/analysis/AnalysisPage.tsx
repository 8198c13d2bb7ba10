import { Tabs } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLocation, useParams } from "wouter";
import { Questions } from "./questions/Questions.tsx";
import { QUESTIONS } from "./questions/question.ts";
import { ResponseTimes } from "./response-times/ResponseTimes.tsx";
import css from "./styles/analysis.module.css";

const TABS = [...QUESTIONS, "response-times"] as const;

export function AnalysisPage() {
  const { t } = useTranslation();
  const [, navigate] = useLocation();
  const { tab } = useParams<{ tab?: string }>();
  const current = TABS.find((name) => name === tab) ?? TABS[0];
  // The query string is kept between questions, so that the chosen area and time carry over.
  const go = (name: string | null) =>
    navigate(
      `/analysis/${name}${name === "response-times" || current === "response-times" ? "" : location.search}${location.hash}`,
    );
  return (
    <Tabs className={css.page} value={current} onChange={go}>
      <Tabs.List px="xs">
        {TABS.map((name) => (
          <Tabs.Tab key={name} value={name} fw={550}>
            {t(`analysis.tabs.${name}`)}
          </Tabs.Tab>
        ))}
      </Tabs.List>
      <Tabs.Panel value={current} className={css.tab}>
        {current === "response-times" ? <ResponseTimes /> : <Questions question={current} />}
      </Tabs.Panel>
    </Tabs>
  );
}
