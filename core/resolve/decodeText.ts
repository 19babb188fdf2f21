import { AnnotationError } from './problems';

// Node 20 decodes Windows-1252 as Latin-1, which loses these characters, 0x80 to 0x9F.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

/**
 * Signs that a file in another code page was read as Windows-1252: an unassigned byte, a long run of
 * accents, a capital or a low quote after a small letter, and a sign inside a word.
 */
const NOT_WESTERN =
  /[\x81\x8D\x8F\x90\x9D]|[¡-ÿ]{4}|\p{Ll}[À-ÖØ-ÞŠŒŽŸ‚„]|\p{L}[†‡ˆ‰‹›˜¡-¬¯-³¸-¿]\p{L}/u;

function decodeWestern(bytes: Uint8Array, warn: (doubt: AnnotationError) => void) {
  const text = Array.from(
    bytes,
    (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte),
  ).join('');
  const lines = text.split(/\r\n?|\n/);
  const index = lines.findIndex((line) => NOT_WESTERN.test(line));
  if (index >= 0) {
    const sample = lines[index]?.replace(/\p{Cc}/gu, ' ').slice(0, 60);
    warn(
      new AnnotationError(
        `The file is not UTF-8, so it was read as Windows-1252, and line ${index + 1} came out as "${sample}". If that is wrong, save it as UTF-8.`,
      ),
    );
  }
  return text;
}

/** The text of a file, in the encoding that its bytes show. Where that is a doubtful guess, `warn` is told. */
export function decodeText(bytes: Uint8Array, warn: (doubt: AnnotationError) => void): string {
  const [first, second] = bytes;
  if (first === 0x50 && second === 0x4b && bytes[2] === 3) {
    throw new AnnotationError('The file is a spreadsheet or an archive; save it as CSV.');
  }
  if ((first === 0xff && second === 0xfe) || (first && second === 0))
    return new TextDecoder('utf-16le').decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second))
    return new TextDecoder('utf-16be').decode(bytes);
  try {
    return new TextDecoder('utf-8', { fatal: true }).decode(bytes);
  } catch {
    const lines = new TextDecoder().decode(bytes).split('\n');
    const count = (pattern: RegExp) => lines.join().match(pattern)?.length ?? 0;
    if (count(/[^\p{ASCII}\uFFFD]/gu) > count(/\uFFFD/g)) {
      const line = lines.findIndex((text) => text.includes('\uFFFD')) + 1;
      throw new AnnotationError(
        `Line ${line} has a byte that is not UTF-8, as the rest of the file is.`,
      );
    }
    return decodeWestern(bytes, warn);
  }
}
