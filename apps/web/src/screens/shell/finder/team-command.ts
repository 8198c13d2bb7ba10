import { type Team, type TeamStatus, teamStatus } from "@gripboard/contract";

const normalise = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

export const teamsLike = (text: string, teams: Team[]): Team[] =>
  normalise(text) === "" ? [] : teams.filter(({ callSign }) => normalise(callSign).includes(normalise(text)));

/**
 * Parses a full call sign followed by the start of a status in any language, ignoring hyphens and spaces: `25-0131 on
 * scene`, `250131 ter`. Returns every possible match.
 */
export function teamCommands(text: string, teams: Team[], namesOf: (status: TeamStatus) => string[]) {
  const words = text.trim().split(/\s+/);
  return words.flatMap((_, index) => {
    const sign = normalise(words.slice(0, index).join(""));
    const typedStatus = normalise(words.slice(index).join(""));
    const begins = (name: string) =>
      name.split(" ").some((_word, from, all) => normalise(all.slice(from).join("")).startsWith(typedStatus));
    const statuses = sign && typedStatus ? teamStatus.options.filter((status) => namesOf(status).some(begins)) : [];
    return teams
      .filter(({ callSign }) => normalise(callSign) === sign)
      .flatMap((team) => statuses.map((status) => ({ team, status })));
  });
}
