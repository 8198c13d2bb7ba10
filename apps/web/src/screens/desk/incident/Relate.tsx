import type { Id, Incident } from "@gripboard/contract";
import { Anchor, CloseButton, Group, Menu, Text } from "@mantine/core";
import { IconArrowMerge, IconDots, IconLink } from "@tabler/icons-react";
import { useState } from "react";
import { useTranslation } from "react-i18next";
import { useWorld } from "../../../live/store.ts";
import { useOpenedIncidents } from "../../../live/watch.ts";
import { useLookups } from "../../../server/lookups.ts";
import { useCommand } from "../../../server/useCommand.ts";
import { useMay } from "../../../session/session.ts";
import { Dialog } from "../../../ui/Dialog.tsx";
import { Form } from "../../../ui/Form.tsx";
import { IconButton } from "../../../ui/IconButton.tsx";
import { IncidentSelect } from "../panel/IncidentSelect.tsx";
import { useSelection } from "../state/useSelection.ts";
import { MergePreview } from "./MergePreview.tsx";

/** Merges an incident into another, or associates the two. */
export function RelateMenu({ incident }: { incident: Incident }) {
  const { t } = useTranslation();
  const [how, setHow] = useState<"merge" | "associate">();
  const [otherId, setOtherId] = useState<Id | null>(null);
  function close(): void {
    setHow(undefined);
    setOtherId(null);
  }
  const merge = useCommand("mergeIncident", { onDone: close, inlineError: true });
  const associate = useCommand("associateIncident", { onDone: close, inlineError: true });
  const params = { id: incident.id };

  function submit(): void {
    if (otherId && how === "merge") merge.send({ params, body: { intoId: otherId } });
    if (otherId && how === "associate") associate.send({ params, body: { otherId } });
  }

  return (
    <>
      <Menu position="bottom-end">
        <Menu.Target>
          <IconButton label={t("relate.menu")}>
            <IconDots size="1.1rem" />
          </IconButton>
        </Menu.Target>
        <Menu.Dropdown>
          <Menu.Item leftSection={<IconArrowMerge size="1rem" />} onClick={() => setHow("merge")}>
            {t("relate.merge.title")}
          </Menu.Item>
          <Menu.Item leftSection={<IconLink size="1rem" />} onClick={() => setHow("associate")}>
            {t("relate.associate.title")}
          </Menu.Item>
        </Menu.Dropdown>
      </Menu>
      {how && (
        <Dialog title={t(`relate.${how}.title`)} onClose={close}>
          <Form
            form={null}
            command={how === "merge" ? merge : associate}
            submitLabel={t(`relate.${how}.verb`)}
            onSubmit={submit}
            onCancel={close}
          >
            <Text size="sm">{t(`relate.${how}.consequence`, params)}</Text>
            <IncidentSelect
              label={t("fields.incident")}
              none={t("relate.choose")}
              near={incident.location}
              except={incident.id}
              value={otherId}
              onChange={setOtherId}
              required
            />
            {how === "merge" && otherId && <MergePreview incident={incident} intoId={otherId} />}
          </Form>
        </Dialog>
      )}
    </>
  );
}

export function Associated({ incident }: { incident: Incident }) {
  const { t } = useTranslation();
  const { titleOf } = useLookups();
  const { select } = useSelection();
  useOpenedIncidents(incident.associatedIds);
  const open = useWorld().incident;
  const mayDispatch = useMay("dispatch");
  const change = useCommand("associateIncident");
  return incident.associatedIds.map((otherId) => {
    const other = open.get(otherId);
    return (
      <Group key={otherId} gap={4} wrap="nowrap">
        <Anchor component="button" size="sm" ta="left" onClick={() => select({ incident: otherId })}>
          #{otherId} {other ? titleOf(other) : t("incident.states.closed")}
        </Anchor>
        {mayDispatch && (
          <CloseButton
            size={24}
            iconSize={14}
            aria-label={`${t("common.remove")} #${otherId}`}
            onClick={() => change.send({ params: { id: incident.id }, body: { otherId, associated: false } })}
          />
        )}
      </Group>
    );
  });
}
