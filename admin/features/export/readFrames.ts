import { FRAME, type Notice } from '../../../core/api/export';

/** Says why an export failed, in the server's words. Its message is empty if the server could not say. */
export class ExportFailure extends Error {}

/** Gives the file only once the server has said that it is whole. */
export async function readFrames(
  stream: ReadableStream<Uint8Array>,
  onNotice: (notice: Notice) => void,
) {
  const reader = stream.getReader();
  // A browser can move a blob out of memory.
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
