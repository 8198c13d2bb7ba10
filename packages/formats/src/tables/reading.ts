import type { DateOrder, ImportField, ImportPreview } from "@gripboard/contract";
import { Findings } from "../input/findings.ts";
import { openTextFile, type TextFile } from "../input/text-file.ts";

/** What the user says about a file, where it can't be told from the file. An empty column leaves a field out. */
export type Wishes = { column?: Partial<Record<ImportField, string>>; sheet?: string; dateOrder?: DateOrder };

/** One reading of one file. What it has understood outlives a failure, for the user to correct. */
export class Reading {
  readonly findings: Findings;
  readonly understood: Pick<ImportPreview, "sheets" | "columns" | "fields"> = { sheets: [], columns: [], fields: [] };

  constructor(
    readonly wishes: Wishes = {},
    { warnsPerRow = true } = {},
  ) {
    this.findings = new Findings(warnsPerRow);
  }

  async open(file: Buffer, maxBytes: number): Promise<TextFile> {
    const text = await openTextFile(file, maxBytes, this.findings, this.wishes.sheet);
    this.understood.sheets = text.sheets;
    return text;
  }
}
