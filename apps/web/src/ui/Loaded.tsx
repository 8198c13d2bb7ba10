import { Alert, Button, Center, Loader, Stack, Text } from "@mantine/core";
import { IconAlertTriangle } from "@tabler/icons-react";
import type { ReactNode } from "react";
import { useTranslation } from "react-i18next";
import { isDefinitiveRefusal } from "../server/api.ts";
import { describeError } from "../server/describe-error.ts";

export type Query<Data> = { data: Data | undefined; error: unknown; refetch(): unknown };

export function ErrorAlert({ error, onRetry }: { error: unknown; onRetry?(): void }) {
  const { t } = useTranslation();
  if (!error) return null;
  return (
    <Alert color="red" p="xs" icon={<IconAlertTriangle size="1.125rem" />} flex="none">
      <Stack gap={6} align="start">
        <Text size="sm" className="typed">
          {describeError(error)}
        </Text>
        {onRetry && !isDefinitiveRefusal(error) && (
          <Button size="compact-sm" variant="default" onClick={onRetry}>
            {t("common.retry")}
          </Button>
        )}
      </Stack>
    </Alert>
  );
}

export function Spinner() {
  const { t } = useTranslation();
  return (
    <Center p="md" role="status" aria-label={t("common.loading")}>
      <Loader size="sm" />
    </Center>
  );
}

export const LoadingOrError = ({ query }: { query: Query<unknown> }) =>
  query.error ? <ErrorAlert error={query.error} onRetry={() => query.refetch()} /> : <Spinner />;

/** Shows a query's data once it has loaded. If a refresh fails, the error is shown above the older data. */
export function Loaded<Data>({ query, children }: { query: Query<Data>; children(data: Data): ReactNode }) {
  if (query.data === undefined) return <LoadingOrError query={query} />;
  return (
    <>
      <ErrorAlert error={query.error} onRetry={() => query.refetch()} />
      {children(query.data)}
    </>
  );
}

export const Empty = ({ children }: { children: ReactNode }) => (
  <Text size="sm" c="dimmed" ta="center" p="md">
    {children}
  </Text>
);
