import { createDecipheriv, createECDH, hkdfSync, randomBytes } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import { buffer } from "node:stream/consumers";

/** Another system, on loopback. `answer` gives a status, a status with headers, or "hang". */
export async function startReceiver() {
  const server = createServer(async (request, response) => {
    const body = await buffer(request).catch(() => undefined);
    if (!body) return;
    const received = {
      path: request.url,
      headers: request.headers,
      body,
      text: body.toString(),
      atMs: performance.now(),
    };
    const answer = receiver.answer(received);
    receiver.requests.push({ ...received, answer });
    const [status, headers, content] = [answer].flat();
    if (answer !== "hang") response.writeHead(status, headers).end(content);
  });
  await once(server.listen({ port: 0, host: "127.0.0.1", backlog: 2000 }), "listening");
  const receiver = {
    url: `http://127.0.0.1:${server.address().port}`,
    requests: [],
    answer: () => 201,
    reset() {
      server.closeAllConnections();
      Object.assign(receiver, { requests: [], answer: () => 201 });
    },
    close: () => server.close().closeAllConnections(),
  };
  return receiver;
}

/** A browser's side of Web Push, written from RFC 8291 and RFC 8188 and sharing no code with the sender. */
export function newBrowser({ privateKey, auth = randomBytes(16) } = {}) {
  const ecdh = createECDH("prime256v1");
  if (privateKey) ecdh.setPrivateKey(privateKey);
  else ecdh.generateKeys();
  const derive = (secret, salt, info, length) => Buffer.from(hkdfSync("sha256", secret, salt, info, length));
  return {
    keys: { p256dh: ecdh.getPublicKey("base64url"), auth: auth.toString("base64url") },
    decrypt(body) {
      const salt = body.subarray(0, 16);
      const senderKey = body.subarray(21, 21 + body[20]);
      const record = body.subarray(21 + body[20]);
      const info = Buffer.concat([Buffer.from("WebPush: info\0"), ecdh.getPublicKey(), senderKey]);
      const secret = derive(ecdh.computeSecret(senderKey), auth, info, 32);
      const key = derive(secret, salt, "Content-Encoding: aes128gcm\0", 16);
      const cipher = createDecipheriv("aes-128-gcm", key, derive(secret, salt, "Content-Encoding: nonce\0", 12));
      cipher.setAuthTag(record.subarray(-16));
      const padded = Buffer.concat([cipher.update(record.subarray(0, -16)), cipher.final()]);
      return padded.toString("utf8", 0, padded.lastIndexOf(2));
    },
  };
}

export const gatewayAt = ({ url }) => ({
  url,
  format: "json",
  template: '{"to": "{{to}}", "text": "{{text}}", "id": "{{id}}"}',
  headerName: "Authorization",
});
