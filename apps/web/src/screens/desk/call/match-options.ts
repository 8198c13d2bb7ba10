const normalise = (text: string) => text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();

/** The options that contain every typed word. Those that start with the first word come first. */
export function matchOptions<Option extends { label: string }>(options: Option[], search: string): Option[] {
  const words = normalise(search).split(/\s+/).filter(Boolean);
  const begins = ({ label }: Option) => Number(normalise(label).startsWith(words[0] ?? ""));
  return options
    .filter(({ label }) => words.every((word) => normalise(label).includes(word)))
    .sort((a, b) => begins(b) - begins(a));
}
