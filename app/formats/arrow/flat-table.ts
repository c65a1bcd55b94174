/**
 * A table of FlatBuffers, in which Arrow writes its metadata. Unlike the library's reader, this throws on an offset or a
 * count that leaves the buffer. Fields go by their number in the schema.
 */
export class FlatTable {
  private constructor(
    private readonly view: DataView,
    private readonly start: number,
    /** Shared by a buffer's tables, whose lists cannot take more bytes than it has unless they overlap. */
    private readonly budget: { bytes: number },
  ) {}

  static root(view: DataView): FlatTable {
    return new FlatTable(view, view.getInt32(0, true), { bytes: view.byteLength });
  }

  byte(field: number): number {
    const place = this.placeOf(field);
    return place ? this.view.getUint8(place) : 0;
  }

  long(field: number): number {
    const place = this.placeOf(field);
    return place ? this.longAt(place) : 0;
  }

  table(field: number): FlatTable {
    const place = this.placeOf(field);
    if (!place) throw new Error("a part of its metadata is missing");
    return this.tableAt(place);
  }

  tables(field: number): FlatTable[] {
    return this.list(field, 4, (place) => this.tableAt(place));
  }

  /** A list of structs, each as its 64-bit words. */
  structs(field: number, wordCount: number): number[][] {
    return this.list(field, wordCount * 8, (place) =>
      Array.from({ length: wordCount }, (_, word) => this.longAt(place + word * 8)),
    );
  }

  private list<Item>(field: number, itemBytes: number, read: (place: number) => Item): Item[] {
    const place = this.placeOf(field);
    if (!place) return [];
    const start = this.follow(place);
    const length = this.view.getUint32(start, true);
    this.budget.bytes -= length * itemBytes;
    if (this.budget.bytes < 0) throw new Error("it declares more than it holds");
    return Array.from({ length }, (_, index) => read(start + 4 + index * itemBytes));
  }

  /** 0 for a field that is left out. */
  private placeOf(field: number): number {
    const directory = this.start - this.view.getInt32(this.start, true);
    const entry = 4 + field * 2;
    const offset = entry < this.view.getInt16(directory, true) ? this.view.getInt16(directory + entry, true) : 0;
    return offset && this.start + offset;
  }

  private follow(place: number): number {
    return place + this.view.getInt32(place, true);
  }

  private tableAt(place: number): FlatTable {
    return new FlatTable(this.view, this.follow(place), this.budget);
  }

  private longAt(place: number): number {
    return Number(this.view.getBigInt64(place, true));
  }
}
