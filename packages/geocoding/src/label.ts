export const labelOf = (name: string, town: string | null): string =>
  town && town !== name ? `${name}, ${town}` : name;
