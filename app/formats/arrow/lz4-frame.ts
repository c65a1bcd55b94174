const HAS_DICTIONARY_ID = 1;
const HAS_CONTENT_SIZE = 8;
const HAS_BLOCK_CHECKSUMS = 16;
const STORED_BLOCK = 2 ** 31;

/**
 * Decodes the LZ4 frames that pandas and R write by default. Their blocks refer back to earlier ones,
 * which the block decoder that comes with the Parquet library cannot follow.
 */
export function decodeLz4Frame(frame: Uint8Array): Uint8Array {
  const view = new DataView(frame.buffer, frame.byteOffset, frame.length);
  const flags = frame[4];
  const maxBlockBytes = 4 ** (4 + ((frame[5] >> 4) & 7));
  let position = 7 + (flags & HAS_CONTENT_SIZE ? 8 : 0) + (flags & HAS_DICTIONARY_ID ? 4 : 0);
  let output = new Uint8Array(0);
  let length = 0;
  for (let header = view.getUint32(position, true); header !== 0; header = view.getUint32(position, true)) {
    const block = frame.subarray(position + 4, position + 4 + (header % STORED_BLOCK));
    position += 4 + block.length + (flags & HAS_BLOCK_CHECKSUMS ? 4 : 0);
    if (length + maxBlockBytes > output.length) {
      const grown = new Uint8Array(length * 2 + maxBlockBytes);
      grown.set(output);
      output = grown;
    }
    if (header >= STORED_BLOCK) output.set(block, length);
    length = header >= STORED_BLOCK ? length + block.length : decodeBlock(block, output, length);
  }
  return output.subarray(0, length);
}

/** Each token says how many bytes follow as they are, and how many are then repeated from earlier output. */
function decodeBlock(block: Uint8Array, output: Uint8Array, start: number): number {
  let position = 0;
  let end = start;
  function extended(nibble: number): number {
    let count = nibble;
    for (let more = nibble === 15; more; more = block[position++] === 255) count += block[position];
    return count;
  }
  while (position < block.length) {
    const token = block[position++];
    for (let count = extended(token >> 4); count > 0; count--) output[end++] = block[position++];
    if (position >= block.length) break;
    const distance = block[position++] | (block[position++] << 8);
    const stop = end + extended(token & 15) + 4;
    if (!(distance > 0 && distance <= end && stop <= output.length)) throw new Error("an LZ4 block is malformed");
    for (; end < stop; end++) output[end] = output[end - distance];
  }
  return end;
}
