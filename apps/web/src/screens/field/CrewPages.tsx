import { PageAnswer } from "../../features/pages/PageAnswer.tsx";
import { useRinging } from "../../ui/useRinging.ts";
import type { Crew } from "./useCrew.ts";

/** Asks a volunteer whether they are coming. A crew that is at its vehicle anyway answers by reporting its status. */
export function CrewPages({ crew }: { crew: Crew }) {
  const asksCrew = crew.status === "assigned" && Boolean(crew.team.leastCrew);
  const pages = crew.pages.filter(({ reason }) => reason === "convening" || (reason === "assignment" && asksCrew));
  useRinging("job", pages.find(({ reason, answer }) => reason === "convening" && !answer)?.id);
  return pages.map((notice) => (
    <PageAnswer
      key={notice.id}
      notice={notice}
      isBrief={notice.reason === "assignment"}
      onAnswer={(answer) =>
        (notice.reason === "assignment" ? crew.queueJobResponse : crew.queueRequest)((observedAt) => ({
          name: "answerPageByLink",
          request: { params: { secret: notice.secret }, body: { ...answer, observedAt } },
        }))
      }
    />
  ));
}
