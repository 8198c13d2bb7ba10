import { Button } from "@mantine/core";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { Glyph } from "../../../ui/badges.tsx";
import { lazyComponent } from "../../../ui/lazy-component.tsx";

const NewSurgeDialog = lazyComponent<"NewSurgeDialog", { onClose(): void }>(
  "NewSurgeDialog",
  () => import("./SurgeForm.tsx"),
  { showSpinner: false },
);

export function DeclareSurge() {
  const { t } = useTranslation();
  const [isShown, setShown] = useState(false);
  return (
    <>
      <Button variant="default" px="xs" leftSection={<Glyph name="surge" />} onClick={() => setShown(true)}>
        {t("surge.title")}
      </Button>
      {isShown && <NewSurgeDialog onClose={() => setShown(false)} />}
    </>
  );
}
