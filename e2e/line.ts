import { once } from "node:events";
import { connect, createServer } from "node:net";
import { onTestFinished } from "vitest";

/** A way to the server that can be cut. The browser's own offline mode lets a request slip through during a reload. */
export async function lineTo(url) {
  const sockets = new Set();
  let isCut = false;
  let isSilent = false;
  const relay = createServer((near) => {
    if (isCut) return void near.destroy();
    if (isSilent) return void sockets.add(near.on("error", () => {}));
    const far = connect(Number(new URL(url).port), "127.0.0.1");
    for (const [from, to] of [
      [near, far],
      [far, near],
    ]) {
      sockets.add(from);
      from.on("error", () => to.destroy()).pipe(to);
    }
  });
  await once(relay.listen(0, "127.0.0.1"), "listening");

  function cut() {
    isCut = true;
    for (const socket of sockets) socket.destroy();
  }
  onTestFinished(() => {
    cut();
    relay.close();
  });
  return {
    url: `http://127.0.0.1:${relay.address().port}`,
    cut,
    /** As a machine that loses power: nothing arrives any more, and nothing is closed. */
    silence() {
      isSilent = true;
      for (const socket of sockets)
        socket
          .unpipe()
          .removeAllListeners("error")
          .on("error", () => {});
    },
    mend() {
      isCut = false;
    },
  };
}
