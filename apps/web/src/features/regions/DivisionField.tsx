import type { Id } from "@gripboard/contract";
import type { SelectProps } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { useLive } from "../../live/store.ts";
import { describeError } from "../../server/describe-error.ts";
import { SelectField } from "../../ui/SelectField.tsx";
import { type DivisionNode, useDivisions, useDivisionTree } from "./divisions.ts";

type Choice = { value: Id | null; onChange(id: Id | null): void };

const OPTIONS_SHOWN = 60;

type Props = Choice &
  Pick<SelectProps, "label" | "description" | "placeholder" | "required"> & {
    offers?(branch: DivisionNode): boolean;
    levels?: string[];
  };

/** Lets the user choose any division in the tree. */
export function DivisionSelect({ offers = () => true, levels = [], ...select }: Props) {
  const { t } = useTranslation();
  const { data = [], error } = useDivisionTree();
  const labelOf = ({ name, ancestors }: DivisionNode) =>
    [
      name,
      levels[ancestors.length],
      ancestors
        .map((each) => each.name)
        .reverse()
        .join(", "),
    ]
      .filter(Boolean)
      .join(" · ");
  return (
    <SelectField
      {...select}
      data={data
        .filter((branch) => branch.id === select.value || offers(branch))
        .map((branch) => ({ value: branch.id, label: labelOf(branch) }))}
      limit={OPTIONS_SHOWN}
      error={error && describeError(error)}
      nothingFoundMessage={t("common.noMatch")}
      clearButtonProps={{ "aria-label": t("common.remove") }}
      searchable
      clearable
    />
  );
}

/**
 * The division field of a form, with the levels and rules of the chosen region. It is hidden when the site has no
 * divisions.
 */
export function DivisionField(choice: Choice) {
  const { t } = useTranslation();
  const region = useLive((live) => live.region);
  const all = useDivisions().data;
  const near = useDivisions(region?.id).data;
  if (all?.length === 0) return null;
  const { levels = [], strict = false } = region ?? {};
  const nearIds = new Set(near?.map(({ id }) => id));
  function offers({ id, ancestors, childCount }: DivisionNode): boolean {
    const isDeepest = levels.length > 0 ? ancestors.length + 1 === levels.length : childCount === 0;
    return nearIds.has(id) && (isDeepest || (!strict && (levels.length === 0 || ancestors.length < levels.length)));
  }
  return (
    <DivisionSelect
      {...choice}
      label={(strict && levels.at(-1)) || t("fields.divisionId")}
      placeholder={t("divisions.byLocation")}
      levels={levels}
      offers={offers}
    />
  );
}
