import { Alert } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useRead } from "../../../server/useRead.ts";
import { JobsLink } from "./ImportProgress.tsx";

const REFRESH_MS = 3000;

/** Says that imports are under way which this page hasn't started, or no longer follows. */
export function OtherImports() {
  const { t } = useTranslation();
  const { data } = useRead("listJobs", { query: { limit: 20 } }, { everyMs: REFRESH_MS });
  const count = data?.items.filter(({ endedAt }) => !endedAt).length ?? 0;
  if (count === 0) return null;
  return (
    <Alert color="blue" role="status" p="xs">
      {t("jobs.underWay", { count })} <JobsLink />
    </Alert>
  );
}
