import type { Detected, LoadNote, LoadOptions } from "../formats/load-options";

/** Where a loaded table came from, and how it was read. A table made by SQL has none. */
export interface TableOrigin {
  readonly fileName: string;
  readonly options: LoadOptions;
  readonly notes: readonly LoadNote[];
  readonly detected: Detected;
  readonly url?: string;
  /** The file itself, for reading it again with other options. */
  readonly file?: Blob;
  /** The `data` of the link that brought the rows, by which a second visit knows them. */
  readonly linkData?: string;
}
