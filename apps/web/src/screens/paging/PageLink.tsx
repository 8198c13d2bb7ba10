import { Stack } from "@mantine/core";
import { useHash } from "@mantine/hooks";
import { useTranslation } from "react-i18next";
import { useRead } from "../../server/useRead.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { OwnPage } from "./OwnPage.tsx";
import { PhoneLayout } from "./PhoneLayout.tsx";

const REFRESH_MS = 10_000;

/** Where a page's link leads. It needs no sign-in, and the secret is in the fragment, which no proxy logs. */
export function PageLink({ exercise }: { exercise: boolean }) {
  const { t } = useTranslation();
  const [hash] = useHash({ getInitialValueInEffect: false });
  const query = useRead("getPageByLink", { params: { secret: hash.slice(1, 100) || "-" } }, { everyMs: REFRESH_MS });
  return (
    <PhoneLayout title="Gripboard" exercise={exercise} backLabel={t("pages.openApp")}>
      <Stack>
        <Loaded query={query}>{(notice) => <OwnPage key={notice.id} notice={notice} />}</Loaded>
      </Stack>
    </PhoneLayout>
  );
}
