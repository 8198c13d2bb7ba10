export type Params = Record<string, string | number>;

export const PLACEHOLDER = /\{\{(\w+)\}\}/g;

export const render = (template: string, params: Params): string =>
  template.replace(PLACEHOLDER, (placeholder, name: string) => String(params[name] ?? placeholder));
