import { Button, Checkbox, Popover, Stack, Switch } from "@mantine/core";
import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { create } from "zustand";

/** The titles of the parts that the open report has, and what the user leaves out of it. */
export const useReportParts = create<{ titles: string[]; leftOut: string[]; withNames: boolean }>(() => ({
  titles: [],
  leftOut: [],
  withNames: false,
}));

/** Lists a part among the choices for as long as the report has it, and says whether it is wanted. */
export function useIsIncluded(title: string): boolean {
  useEffect(() => {
    useReportParts.setState(({ titles }) => ({ titles: [...titles, title] }));
    return () => useReportParts.setState(({ titles }) => ({ titles: titles.toSpliced(titles.indexOf(title), 1) }));
  }, [title]);
  return useReportParts(({ leftOut }) => !leftOut.includes(title));
}

export function PartsButton() {
  const { t } = useTranslation();
  const { titles, leftOut, withNames } = useReportParts();
  useEffect(() => () => useReportParts.setState({ leftOut: [], withNames: false }), []);
  const toggle = (title: string, isOn: boolean) =>
    useReportParts.setState({ leftOut: isOn ? leftOut.filter((each) => each !== title) : [...leftOut, title] });
  return (
    <Popover position="bottom-end" shadow="md" trapFocus>
      <Popover.Target>
        <Button variant="default">{t("reports.parts")}</Button>
      </Popover.Target>
      <Popover.Dropdown mah="75vh" style={{ overflowY: "auto" }}>
        <Stack gap={8}>
          <Switch
            mb={4}
            label={t("reports.withNames")}
            checked={withNames}
            onChange={({ target }) => useReportParts.setState({ withNames: target.checked })}
          />
          {[...new Set(titles)].map((title) => (
            <Checkbox
              key={title}
              label={title}
              checked={!leftOut.includes(title)}
              onChange={({ target }) => toggle(title, target.checked)}
            />
          ))}
        </Stack>
      </Popover.Dropdown>
    </Popover>
  );
}
