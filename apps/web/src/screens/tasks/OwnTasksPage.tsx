import { Anchor, Button, Paper } from "@mantine/core";
import { useTranslation } from "react-i18next";
import { Link } from "wouter";
import { Deadline, useTaskText } from "../../features/coordination/tasks.tsx";
import { refresh } from "../../server/api.ts";
import { useCommand } from "../../server/useCommand.ts";
import { useRead } from "../../server/useRead.ts";
import { useMay } from "../../session/session.ts";
import { Loaded } from "../../ui/Loaded.tsx";
import { Page } from "../../ui/Page.tsx";
import { Row, Rows } from "../../ui/Section.tsx";

const POLL_MS = 15_000;

export function OwnTasksPage() {
  const { t } = useTranslation();
  const { titleOf, ownerOf } = useTaskText();
  const query = useRead("listOwnTasks", {}, { everyMs: POLL_MS });
  const finish = useCommand("finishTask", { onDone: () => refresh("listOwnTasks") });
  const mayFinish = useMay("report");
  return (
    <Page title={t("tasks.own")} intro={t("tasks.ownHint")}>
      <Paper withBorder p="sm">
        <Loaded query={query}>
          {({ items }) => (
            <Rows empty={t("tasks.none")}>
              {items.map((task) => (
                <Row
                  key={task.id}
                  title={titleOf(task)}
                  detail={
                    <>
                      <Anchor component={Link} href={`/incidents/${task.incidentId}/tasks`} inherit underline="always">
                        #{task.incidentId}
                      </Anchor>{" "}
                      · {ownerOf(task)}
                    </>
                  }
                  aside={<Deadline task={task} />}
                >
                  {mayFinish && (
                    <Button
                      variant="default"
                      flex="none"
                      aria-label={`${t("tasks.states.done")}: ${titleOf(task)}`}
                      onClick={() => finish.send({ params: { id: task.id }, body: {} })}
                    >
                      {t("tasks.states.done")}
                    </Button>
                  )}
                </Row>
              ))}
            </Rows>
          )}
        </Loaded>
      </Paper>
    </Page>
  );
}
