import { floorOf, type PlanItem } from "@gripboard/contract";
import { useEffect } from "react";
import { useTranslation } from "react-i18next";
import { PrivateInfo } from "../../features/plans/PrivateInfo.tsx";
import { Access, Hazards, People, Water } from "../../features/plans/sections.tsx";
import { floorsOf } from "../../features/plans/usePlanText.ts";
import { useRoleAllows } from "../../session/session.ts";
import { DialogButton } from "../../ui/DialogButton.tsx";
import { LoadingOrError } from "../../ui/Loaded.tsx";
import frame from "../../ui/layout.module.css";
import { useShortcuts } from "../../ui/useShortcuts.ts";
import { Details } from "./Details.tsx";
import { DetailsForm } from "./editor/DetailsForm.tsx";
import css from "./editor/editor.module.css";
import { BuildingOffer, Outlines } from "./editor/Outlines.tsx";
import { Palette } from "./editor/Palette.tsx";
import { PeopleForm } from "./editor/PeopleForm.tsx";
import { PlanMap } from "./editor/PlanMap.tsx";
import { stopTool, useEditor } from "./editor/state.ts";
import { PlanHeader } from "./PlanHeader.tsx";
import { usePlan } from "./usePlan.ts";

/** One plan: an editor for a coordinator, and the same without tools for everyone else. */
export function PlanScreen() {
  const { t } = useTranslation();
  const { plan, water, query } = usePlan();
  const editable = useRoleAllows("coordinate");
  const { selectedId, floor } = useEditor();
  useEffect(() => () => useEditor.setState(useEditor.getInitialState(), true), []);
  useShortcuts({
    Escape: () => (useEditor.getState().tool ? stopTool() : useEditor.setState({ selectedId: undefined })),
  });
  const lostFloor = plan && !query.isFetching && floor !== null && !floorsOf(plan).includes(floor);
  useEffect(() => void (lostFloor && useEditor.setState({ floor: null })), [lostFloor]);
  if (!plan) return <LoadingOrError query={query} />;

  const onSelect = (item: PlanItem) =>
    useEditor.setState({ selectedId: item.id, tool: undefined, floor: floorOf(item) });
  const selectionProps = { plan, selectedId, onSelect };
  const editButton = (what: string, Form: typeof DetailsForm) =>
    editable && (
      <DialogButton label={t("common.edit")} title={`${t("common.edit")}: ${what}`} wide>
        {(close) => <Form plan={plan} onClose={close} />}
      </DialogButton>
    );
  return (
    <div key={plan.id} className={css.screen}>
      <PlanHeader plan={plan} editable={editable} />
      <div className={css.editor}>
        {editable && <Palette />}
        <PlanMap plan={plan} water={water} editable={editable} />
      </div>
      <div className={frame.side}>
        <div className={frame.panel}>
          {editable && <BuildingOffer plan={plan} />}
          <Hazards {...selectionProps} />
          <People plan={plan} tools={editButton(t("plans.peopleTitle"), PeopleForm)} live />
          <Details plan={plan} tools={editButton(t("desk.details"), DetailsForm)} />
          <PrivateInfo plan={plan} editable={editable} />
          <Outlines {...selectionProps} editable={editable} />
          <Access {...selectionProps} />
          {water && <Water water={water} from={plan.location} />}
        </div>
      </div>
    </div>
  );
}
