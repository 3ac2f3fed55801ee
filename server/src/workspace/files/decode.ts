import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

/** VS Code's names in `files.encoding` that iconv-lite spells differently. */
const editorNames: Record<string, string> = { utf8bom: 'utf8' };

export function isKnownEncoding(name: string): boolean {
  return iconv.encodingExists(editorNames[name] ?? name);
}

/**
 * Turns a file's bytes into the text that an editor would show. What the file marks wins: a
 * byte-order mark, or the zero bytes of UTF-16. Then comes the encoding that the user named.
 * With none, valid UTF-8 is UTF-8, and the rest is a legacy code page.
 */
export function decode(bytes: Uint8Array, named?: string): string {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  const encoding = markedEncoding(buffer) ?? chosenEncoding(named) ?? unmarkedEncoding(buffer);
  if (encoding !== 'utf8') return iconv.decode(buffer, encoding);
  const text = buffer.toString('utf8');
  return text.startsWith('\uFEFF') ? text.slice(1) : text;
}

function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.toString('hex', 0, 4);
  if (start.startsWith('efbbbf')) return 'utf8';
  if (start === 'fffe0000') return 'utf32le';
  if (start === '0000feff') return 'utf32be';
  if (start.startsWith('fffe')) return 'utf16le';
  if (start.startsWith('feff')) return 'utf16be';
  return unmarkedUtf16(bytes.subarray(0, 512));
}

/** Source text is mostly ASCII, so in UTF-16 one byte of most pairs is zero, always the same one. */
function unmarkedUtf16(sample: Buffer): string | undefined {
  const zeros = [0, 0];
  sample.forEach((byte, index) => {
    if (byte === 0) zeros[index % 2]++;
  });
  const [even, odd] = zeros;
  if (Math.max(even, odd) < sample.length / 8) return undefined;
  if (odd > even * 8) return 'utf16le';
  return even > odd * 8 ? 'utf16be' : undefined;
}

/** UTF-8 is every editor's default, so naming it says nothing about a file that is not valid in it. */
function chosenEncoding(named: string | undefined): string | undefined {
  if (!named || !isKnownEncoding(named) || /^utf-?8/i.test(named)) return undefined;
  return named;
}

function unmarkedEncoding(bytes: Buffer): string {
  if (isUtf8(bytes) || isMostlyUtf8(bytes)) return 'utf8';
  return doubleByteEncoding(bytes) ?? 'windows1252';
}

/** As when one line was pasted from an older file. */
function isMostlyUtf8(bytes: Buffer): boolean {
  const beyondAscii = bytes.toString('utf8').replace(/\p{ASCII}+/gu, '');
  const valid = beyondAscii.replaceAll('\uFFFD', '').length;
  return valid > 4 * (beyondAscii.length - valid);
}

/**
 * Which code page a comment is in seldom matters, but in Shift-JIS and GBK a character's second
 * byte may be that of a backslash. Read byte by byte, it would join the next line to a `//` comment
 * or escape a string's closing quote. Such text comes in runs of high bytes; accents come singly.
 */
function doubleByteEncoding(bytes: Buffer): string | undefined {
  const text = bytes.toString('latin1');
  const runs = text.match(/(?:[\x81-\xfe][\x40-\xfe]){2,}|[\x80-\xff]/g) ?? [];
  const inRuns = runs.filter((run) => run.length > 1).reduce((sum, run) => sum + run.length, 0);
  const single = runs.filter((run) => run.length === 1).length;
  if (inRuns <= single * 2 && !text.split(/[\r\n]/).some(hasHarmfulBackslash)) return undefined;
  const japanese = iconv.decode(bytes, 'shiftjis');
  // GBK read as Shift-JIS is mostly half-width katakana, which Japanese comments seldom are.
  const halfWidth = japanese.match(/[\uff61-\uff9f]/g)?.length ?? 0;
  const fitsJapanese = !japanese.includes('\uFFFD');
  if (fitsJapanese && halfWidth <= inRuns / 4) return 'shiftjis';
  if (!iconv.decode(bytes, 'gbk').includes('\uFFFD')) return 'gbk';
  return fitsJapanese ? 'shiftjis' : undefined;
}

/** Whether a backslash after a high byte would continue a `//` comment or leave a string open. */
function hasHarmfulBackslash(line: string): boolean {
  if (/[\x81-\xfe]\\$/.test(line)) return line.includes('//');
  return /[\x81-\xfe]\\"/.test(line) && line.replace(/"(?:\\.|[^"\\])*"/g, '').includes('"');
}
