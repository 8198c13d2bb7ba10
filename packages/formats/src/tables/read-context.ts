import type { DateOrder, ImportField, ImportPreview } from "@gripboard/contract";
import { FileCoordinates } from "../coordinates/file-coordinates.ts";
import type { FindDefinition } from "../coordinates/systems.ts";
import { Diagnostics } from "../input/diagnostics.ts";
import { openTextFile, type TextFile } from "../input/text-file.ts";

/** The user's choices for what can't be detected from the file. An empty name in `column` leaves that field unread. */
export type ReadOptions = {
  column?: Partial<Record<ImportField, string>>;
  sheet?: string;
  epsg?: number;
  findDefinition?: FindDefinition;
  dateOrder?: DateOrder;
};

/**
 * The options and the results of reading one file. The caller keeps it, so that even after an error it can show the
 * user which sheets and columns were detected.
 */
export class ReadContext {
  readonly diagnostics: Diagnostics;
  readonly detected: Pick<ImportPreview, "sheets" | "columns" | "fields"> = { sheets: [], columns: [], fields: [] };
  coordinates = new FileCoordinates();

  constructor(
    readonly options: ReadOptions = {},
    { warnsPerRow = true } = {},
  ) {
    this.diagnostics = new Diagnostics(warnsPerRow);
  }

  async open(file: Buffer, maxBytes: number, { allLayers = false } = {}): Promise<TextFile> {
    const { sheet, epsg, findDefinition } = this.options;
    const text = await openTextFile(file, maxBytes, this.diagnostics, { sheet, epsg, findDefinition, allLayers });
    this.detected.sheets = allLayers ? [] : text.sheets;
    this.coordinates = text.coordinates;
    return text;
  }
}
