import { FRAME, type Notice } from '../../../core/api/export';

/** Says why an export failed, in the server's words. Its message is empty if the server could not say. */
export class ExportFailure extends Error {}

/**
 * Reads an export's response. Each frame has one byte for its kind, four for its length, and then a
 * piece of the file or a notice of progress. The file is given only after the last notice.
 */
export async function readFrames(
  stream: ReadableStream<Uint8Array>,
  onNotice: (notice: Notice) => void,
) {
  const reader = stream.getReader();
  // The pieces are kept as blobs, which a browser can move to disk if the file is large.
  const pieces: Blob[] = [];
  let buffer = new Uint8Array();
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    const joined = new Uint8Array(buffer.length + read.value.length);
    joined.set(buffer);
    joined.set(read.value, buffer.length);
    buffer = joined;
    while (buffer.length >= FRAME.headLength) {
      const end = FRAME.headLength + new DataView(buffer.buffer, buffer.byteOffset).getUint32(1);
      if (buffer.length < end) break;
      const [kind, content] = [buffer[0], buffer.subarray(FRAME.headLength, end)];
      buffer = buffer.subarray(end);
      if (kind === FRAME.file) {
        pieces.push(new Blob([content]));
        continue;
      }
      const notice = JSON.parse(new TextDecoder().decode(content)) as Notice;
      if (notice.error) throw new ExportFailure(notice.error);
      if (notice.end) return { file: new Blob(pieces), rows: notice.done };
      onNotice(notice);
    }
  }
  throw new ExportFailure();
}
