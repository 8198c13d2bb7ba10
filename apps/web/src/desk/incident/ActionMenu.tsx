import type { Action, BodyOf } from "@gripboard/contract";
import { Button, Input, Menu } from "@mantine/core";
import { IconChevronDown } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useLookups } from "../../server/lookups.ts";
import { useCommand } from "../../server/useCommand.ts";
import { Confirm, type Question } from "../../ui/Confirm.tsx";
import { Dialog } from "../../ui/Dialog.tsx";
import { Form } from "../../ui/Form.tsx";
import { useDraft } from "../../ui/useDraft.ts";
import { PatientFields, PriorityField } from "../call/ActionFields.tsx";

type Edits = BodyOf<"editAction">;

/** Edits an action, or ends it with a result or without. */
export function ActionMenu({ action, teamsOnIt }: { action: Action; teamsOnIt: number }) {
  const { t } = useTranslation();
  const { active, labelOf, label, serviceOfKind } = useLookups();
  const [question, ask] = useState<Question | null>(null);
  const { draft, update, discard } = useDraft<{ edits?: Edits }>(`action ${action.id}`, {});
  const [finish, cancel] = [useCommand("finishAction"), useCommand("cancelAction")];
  const save = useCommand("editAction", { onDone: discard, quiet: true });

  const params = { id: action.id };
  const name = label("action-kinds", action.kind);
  const results = active("action-results").filter(({ service }) => !service || service === serviceOfKind(action.kind));
  const consequence = [t("action.endIsFinal"), teamsOnIt > 0 && t("action.freesTeams", { count: teamsOnIt })]
    .filter(Boolean)
    .join(" ");
  const askToFinish = (result: string, words: string) =>
    ask({
      title: `${name}: ${words}`,
      consequence,
      verb: t("action.finish"),
      onYes: () => finish.send({ params, body: { result } }),
    });
  const askToCancel = () =>
    ask({
      title: t("action.cancelQuestion", { name }),
      consequence,
      verb: t("action.cancel"),
      onYes: () => cancel.send({ params }),
    });

  const { edits } = draft;
  const fields = {
    action: { ...action, ...edits },
    onChange: (changes: Edits) => update({ edits: { ...edits, ...changes } }),
  };

  return (
    <>
      <Button size="compact-sm" variant="subtle" ml="auto" onClick={() => update({ edits: {} })}>
        {t("common.edit")}
      </Button>
      <Menu position="bottom-end">
        <Menu.Target>
          <Button
            size="compact-sm"
            variant={action.state === "in-progress" && teamsOnIt === 0 ? "filled" : "subtle"}
            rightSection={<IconChevronDown size="0.9rem" />}
            loading={finish.busy || cancel.busy}
          >
            {t("action.finish")}
          </Button>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Label>{t("action.withResult")}</Menu.Label>
          {results.map((result) => (
            <Menu.Item key={result.code} onClick={() => askToFinish(result.code, labelOf(result))}>
              {labelOf(result)}
            </Menu.Item>
          ))}
          <Menu.Divider />
          <Menu.Item onClick={askToCancel}>{t("action.cancel")}</Menu.Item>
        </Menu.Dropdown>
      </Menu>
      <Confirm question={question} onClose={() => ask(null)} />
      {edits && (
        <Dialog title={name} onClose={discard}>
          <Form
            command={save}
            submitLabel={t("common.save")}
            onSubmit={() => save.send({ params, body: edits })}
            onCancel={discard}
          >
            <Input.Wrapper label={t("fields.priority")} labelElement="div">
              <div>
                <PriorityField {...fields} />
              </div>
            </Input.Wrapper>
            <PatientFields {...fields} />
          </Form>
        </Dialog>
      )}
    </>
  );
}
