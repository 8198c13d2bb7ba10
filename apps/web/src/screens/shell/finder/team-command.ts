import { type Team, type TeamStatus, teamStatus } from "@gripboard/contract";

const bare = (text: string) => text.toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");

export const teamsLike = (text: string, teams: Team[]): Team[] =>
  bare(text) === "" ? [] : teams.filter(({ callSign }) => bare(callSign).includes(bare(text)));

/**
 * Parses a full call sign followed by the start of a status in any language, ignoring hyphens and spaces: `25-0131 on
 * scene`, `250131 ter`. Returns every possible match.
 */
export function teamCommands(text: string, teams: Team[], namesOf: (status: TeamStatus) => string[]) {
  const words = text.trim().split(/\s+/);
  return words.flatMap((_, index) => {
    const sign = bare(words.slice(0, index).join(""));
    const said = bare(words.slice(index).join(""));
    const begins = (name: string) =>
      name.split(" ").some((_word, from, all) => bare(all.slice(from).join("")).startsWith(said));
    const statuses = sign && said ? teamStatus.options.filter((status) => namesOf(status).some(begins)) : [];
    return teams
      .filter(({ callSign }) => bare(callSign) === sign)
      .flatMap((team) => statuses.map((status) => ({ team, status })));
  });
}
