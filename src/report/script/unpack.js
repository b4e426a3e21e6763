// The inverse of pack.rs.

/**
 * @param {string} text
 * @param {number} width The numbers in a row.
 * @returns {Promise<Int32Array>} The rows, one after the other.
 */
export async function unpack(text, width) {
  const deflated = Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
  const stream = new Blob([deflated]).stream().pipeThrough(new DecompressionStream("deflate"));
  const bytes = new Uint8Array(await new Response(stream).arrayBuffer());
  const values = new Int32Array(bytes.length);
  let count = 0;
  let zigzag = 0;
  let shift = 0;
  for (const byte of bytes) {
    zigzag |= (byte & 0x7f) << shift;
    shift += 7;
    if (byte < 0x80) {
      const above = values[count - width] ?? 0;
      values[count++] = above + ((zigzag >>> 1) ^ -(zigzag & 1));
      zigzag = shift = 0;
    }
  }
  return values.slice(0, count);
}
