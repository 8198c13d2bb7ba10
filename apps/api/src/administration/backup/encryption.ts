import { createReadStream } from "node:fs";
import { Readable } from "node:stream";
import { buffer } from "node:stream/consumers";
import { Decrypter, Encrypter } from "age-encryption";
import { OperatorError } from "../../platform/operator-error.ts";

const AGE_START = "age-encryption.org/";

type Bytes = AsyncIterable<Uint8Array>;

function asWebStream(bytes: Bytes): ReadableStream<Uint8Array> {
  const iterator = bytes[Symbol.asyncIterator]();
  return new ReadableStream({
    async pull(controller) {
      const { done, value } = await iterator.next();
      if (done) controller.close();
      else controller.enqueue(value);
    },
    cancel: async () => void (await iterator.return?.()),
  });
}

export async function encrypted(bytes: Bytes, passphrase: string): Promise<Bytes> {
  const encrypter = new Encrypter();
  encrypter.setPassphrase(passphrase);
  return encrypter.encrypt(asWebStream(bytes));
}

/** The content of a backup file, decrypted if it has to be. */
export async function openBackup(path: string, passphrase: string | undefined): Promise<Readable> {
  const start = String(await buffer(createReadStream(path, { end: AGE_START.length - 1 })));
  if (start !== AGE_START) return createReadStream(path);
  if (!passphrase) throw new OperatorError(`${path} is encrypted. Set GRIPBOARD_BACKUP_PASSPHRASE to its passphrase.`);
  const decrypter = new Decrypter();
  decrypter.addPassphrase(passphrase);
  const content = await decrypter.decrypt(asWebStream(createReadStream(path))).catch(() => {
    throw new OperatorError(`GRIPBOARD_BACKUP_PASSPHRASE doesn't open ${path}, or the start of that file is damaged.`);
  });
  return Readable.from(content);
}
