/** A shapefile, or an export with a file for each layer, is chosen as several files. The server takes them as a zip. */
export async function asOneFile(files: File[]): Promise<File | undefined> {
  if (files.length < 2) return files[0];
  const { zipSync } = await import("fflate");
  const entries = await Promise.all(files.map(async (file) => [file.name, new Uint8Array(await file.arrayBuffer())]));
  const name = files.map((file) => file.name).join(", ");
  return new File([zipSync(Object.fromEntries(entries), { level: 0 })], name.slice(0, 200));
}
