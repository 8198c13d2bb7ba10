import { setTimeout } from "node:timers/promises";
import { onTestFinished } from "vitest";

/** Follows the feed as the docs tell a client to, through the first of the given clients that answers. */
export async function openScreen(clients) {
  const screen = { changes: [], positions: new Map(), resets: 0, through: undefined };
  const cursorOf = ({ seq, seqRecordedAt }) => `?after=${seq}&recordedAt=${seqRecordedAt}`;
  const picture = await clients()[0].read("/picture");
  let cursor = cursorOf(picture);
  let isOpen = true;
  let feed = null;

  function hear(message) {
    if (message.type === "positions") for (const item of message.items) screen.positions.set(item.teamId, item);
    if (message.type === "reset") screen.resets++;
    if (message.type !== "change") return;
    screen.changes.push(message);
    cursor = cursorOf({ seq: message.seq, seqRecordedAt: message.recordedAt });
  }

  async function keepFollowing() {
    for (let attempt = 0; isOpen; attempt++) {
      const client = clients()[attempt % clients().length];
      feed = await client.follow(cursor, hear).catch(() => undefined);
      screen.through = feed && client;
      if (!isOpen) feed?.close();
      await (feed?.closed ?? setTimeout(100));
      screen.through = undefined;
    }
  }

  const following = keepFollowing();
  onTestFinished(() => {
    isOpen = false;
    feed?.close();
    return following;
  });
  return Object.assign(screen, { picture, seqs: () => screen.changes.map(({ seq }) => seq) });
}
