import { AnnotationError } from './problems';

export type Warn = (doubt: AnnotationError) => void;

// Node 20 decodes Windows-1252 as Latin-1, which loses these characters, 0x80 to 0x9F.
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

const decode = (bytes: Uint8Array, encoding: string) =>
  encoding === 'windows-1252'
    ? Array.from(bytes, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join('')
    : new TextDecoder(encoding).decode(bytes);

function isValid(bytes: Uint8Array, encoding: string) {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function firstLineWith(pattern: RegExp, text: string) {
  const lines = text.split(/\r\n?|\n/);
  const index = lines.findIndex((line) => pattern.test(line));
  return { line: index + 1, sample: lines[index]?.replace(/\p{Cc}/gu, ' ').slice(0, 60) };
}

/** Which UTF-16 a file is in, if it starts with a byte-order mark or with a two-byte Latin character. */
export function utf16Of([first, second]: Uint8Array) {
  if ((first === 0xff && second === 0xfe) || (first && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second)) return 'utf-16be';
  return undefined;
}

/** The standard name of an encoding, which has many aliases. */
function encodingNamed(name: string) {
  try {
    return new TextDecoder(name).encoding;
  } catch {
    throw new AnnotationError(
      `There is no encoding "${name}". Write a name such as "utf-8", "windows-1250" or "shift_jis", or save the file as UTF-8.`,
    );
  }
}

function decodeStated(bytes: Uint8Array, stated: string, warn: Warn) {
  const encoding = encodingNamed(stated);
  const utf8 = decode(bytes, 'utf-8');
  // Text in a legacy encoding is hardly ever valid UTF-8, so such a file was saved again since.
  if (!encoding.startsWith('utf') && isValid(bytes, 'utf-8') && bytes.some((byte) => byte > 127)) {
    const line = firstLineWith(/\P{ASCII}/u, utf8).line || 1;
    warn(
      new AnnotationError(
        `Line ${line} is in UTF-8, so the file was not read as ${stated}. Remove "encoding".`,
      ),
    );
    return utf8;
  }
  const text = decode(bytes, encoding);
  if (isValid(bytes, encoding)) return text;
  throw new AnnotationError(
    `Line ${firstLineWith(/\uFFFD/, text).line} is not in ${stated}. Correct "encoding", or save the file as UTF-8.`,
  );
}

function decodeUnstated(bytes: Uint8Array, warn: Warn) {
  const utf8 = decode(bytes, 'utf-8');
  if (isValid(bytes, 'utf-8')) return utf8;
  const count = (pattern: RegExp) => utf8.match(pattern)?.length ?? 0;
  if (count(/[^\p{ASCII}\uFFFD]/gu) > count(/\uFFFD/g)) {
    throw new AnnotationError(
      `Line ${firstLineWith(/\uFFFD/, utf8).line} has a byte that is not UTF-8, as the rest of the file is. Type that line again, or name the file's "encoding".`,
    );
  }
  const text = decode(bytes, 'windows-1252');
  const { line, sample } = firstLineWith(/\P{ASCII}/u, text);
  warn(
    new AnnotationError(
      `The file is not UTF-8, so it was read as Windows-1252, and line ${line} came out as "${sample}". If that is right, add "encoding": "windows-1252". If not, name its encoding or save it as UTF-8.`,
    ),
  );
  return text;
}

/** The text of a file, in the encoding that its bytes show or its author states. A guess is told to `warn`. */
export function decodeText(bytes: Uint8Array, warn: Warn, stated?: string): string {
  const [first, second, third] = bytes;
  if (
    (first === 0x50 && second === 0x4b && third === 3) ||
    (first === 0xd0 && second === 0xcf && third === 0x11)
  )
    throw new AnnotationError('The file is a spreadsheet or an archive; save it as CSV.');
  const utf16 = utf16Of(bytes);
  if (utf16) return decode(bytes, utf16);
  return stated === undefined ? decodeUnstated(bytes, warn) : decodeStated(bytes, stated, warn);
}
