import type { RequestOf } from "@gripboard/contract";
import type { ReactNode } from "react";
import { queryClient } from "../../server/api.ts";
import { readOptions } from "../../server/useRead.ts";
import { CommandForm } from "../../ui/CommandForm.tsx";
import type { FormState } from "../../ui/useForm.ts";

/** A form in a page that saves some of the site's settings. */
export const SettingsForm = ({
  form,
  body,
  children,
}: {
  form: FormState;
  body: RequestOf<"editSettings">["body"];
  children: ReactNode;
}) => (
  <CommandForm
    form={form}
    route="editSettings"
    timeLabel={false}
    request={() => ({ body })}
    onSent={(saved) => queryClient.setQueryData(readOptions("getSettings", {}).queryKey, saved)}
    inPage
  >
    {children}
  </CommandForm>
);
