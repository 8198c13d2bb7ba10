/** Whether a form can be saved as it is shown. If not, this takes the user to the field or the question that blocks it. */
export function maySave(form: ParentNode | null | undefined): boolean {
  const blocker = form?.querySelector<HTMLElement>(":is(input, textarea, select):invalid, [data-blocks-saving]");
  blocker?.focus();
  if (blocker instanceof HTMLInputElement) blocker.reportValidity();
  return !blocker;
}
