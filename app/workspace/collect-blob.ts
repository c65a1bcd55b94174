/** Each piece becomes a Blob at once, which the browser may keep on disk. Unlike `Response.blob`, it keeps the error. */
export async function collectBlob(stream: ReadableStream<Uint8Array>, type?: string): Promise<Blob> {
  const parts: Blob[] = [];
  await stream.pipeTo(
    new WritableStream({
      write(piece: Uint8Array): void {
        parts.push(new Blob([piece as Uint8Array<ArrayBuffer>]));
      },
    }),
  );
  return new Blob(parts, { type });
}
