import type { ImportKind } from "@gripboard/contract";
import { Button, type ButtonProps } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";

type Props = Pick<ButtonProps, "size" | "ml"> & { kind: ImportKind; type?: string; label?: string };

/** A button that opens the import screen for one kind of data. */
export function ImportLink({ kind, type, label, ...buttonProps }: Props) {
  const { t } = useTranslation();
  return (
    <Button
      component={Link}
      href={`/admin/imports?${new URLSearchParams({ kind, ...(type && { type }) })}`}
      variant="default"
      {...buttonProps}
    >
      {label ?? t("admin.import")}
    </Button>
  );
}
