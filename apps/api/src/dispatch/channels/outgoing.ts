import type { PageAction, PushKeys } from "@gripboard/contract";

/** One page on its way to one address, in words that a lock screen may show. */
export type Outgoing = {
  /** It stays the same when this is sent again, so that the other side can tell. */
  id: string;
  address: string;
  keys: PushKeys | null;
  title: string;
  body: string;
  secret: string;
  link: string;
  answerUrl: string;
  actions: PageAction[];
  secondsLeft: number;
};
