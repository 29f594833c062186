// Bytes to text, however an editor or Windows saved them.
import { ChessError } from "../board/errors.js";

export type Decode = (bytes: Uint8Array) => string;

/**
 * Code pages by what their bytes from 0x80 on mean. Past the end of a table they mean what they do
 * in Latin-1. `TextDecoder` lacks those of DOS, and Node 20's takes Windows-1252 for Latin-1.
 */
const UPPER_HALVES: Record<string, string> = {
  "windows-1252": "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ",
  cp437:
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\xa0",
  cp850:
    "ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜø£Ø×ƒáíóúñÑªº¿®¬½¼¡«»░▒▓│┤ÁÂÀ©╣║╗╝¢¥┐└┴┬├─┼ãÃ╚╔╩╦╠═╬¤ðÐÊËÈıÍÎÏ┘┌█▄¦Ì▀ÓßÔÒõÕµþÞÚÛÙýÝ¯´\xad±‗¾¶§÷¸°¨·¹³²■\xa0",
};

/** The usual name of an encoding, given any of its names. Throws if it is not one that can be read. */
export function checkEncoding(label: string): string {
  const name = label
    .trim()
    .toLowerCase()
    .replace(/^(?:cp|ibm|dos|win|windows)?[-_ ]?(437|850|866|125\d)$/, "cp$1")
    .replace(/^utf[-_]?16[-_]?/, "utf-16")
    .replace(/^latin-/, "latin")
    .replace(/^mac[-_]?roman$/, "macintosh");
  if (Object.hasOwn(UPPER_HALVES, name)) return name;
  try {
    const { encoding } = new TextDecoder(name);
    // Its escapes change what ASCII bytes mean, and lines of those are read without a decoder.
    if (encoding !== "iso-2022-jp") return encoding;
  } catch {
    // The error below says more than the decoder's own.
  }
  throw new ChessError(
    "unknown-encoding",
    `Unknown encoding "${label}": use a name such as utf-8, windows-1251 or shift_jis`,
  );
}

/** Node's tables for Shift JIS and code page 866 rotate these three, as IBM's do. One is Ctrl-Z. */
const CONTROLS = "\x1a\x1c\x7f";
const ANY_CONTROL = new RegExp(`[${CONTROLS}]`, "g");

function keepingControls(decode: Decode): Decode {
  const rotated = decode(utf8Bytes(CONTROLS));
  if (rotated === CONTROLS) return decode;
  return (bytes) => decode(bytes).replace(ANY_CONTROL, (char) => CONTROLS[rotated.indexOf(char)]);
}

/** For a name that `checkEncoding` gave. Bytes that mean nothing become U+FFFD. */
export function decoderFor(encoding: string): Decode {
  const upperHalf = UPPER_HALVES[encoding];
  if (upperHalf === undefined) {
    const decoder = new TextDecoder(encoding, { ignoreBOM: true });
    const decode: Decode = (bytes) => decoder.decode(bytes);
    return encoding.startsWith("utf") ? decode : keepingControls(decode);
  }
  const decodeUnits = decoderFor("utf-16le");
  return (bytes) => {
    const units = new Uint16Array(bytes);
    for (let at = 0; at < units.length; at++) {
      if (units[at] >= 0x80) units[at] = upperHalf.charCodeAt(units[at] - 0x80) || units[at];
    }
    return decodeUnits(new Uint8Array(units.buffer));
  };
}

export const utf8Bytes = (text: string): Uint8Array => new TextEncoder().encode(text);

/** Spellings that Western languages lack, and that other encodings give when read as Windows-1252. */
const NOT_WESTERN = [
  // Cyrillic, Greek and Asian scripts become whole words of accented letters.
  /[À-ÖØ-öø-ÿ]{4}|(?<![A-Za-zÀ-ÿ])[À-ÖØ-öø-ÿ]{2,3}(?![A-Za-zÀ-ÿ])|[ƒ†‡ˆ‰‹›˜¢-¨¬¯¸][\x80-\uFFFF]{2}/,
  // Letters of Central Europe, DOS and the Macintosh become signs within words.
  /[\x81\x8d\x8f\x90\x9d]|[A-Za-zà-ÿ][‚ƒ„†‡ˆ‰‹›˜™Ÿ¡-¬®¯±-³¶¸¹¼-¿][a-zà-ÿ]|[a-z]”[a-z]/,
  /[£¥¯][a-zà-ÿ]{2}|[a-z]{2}[³¹¼¿](?![A-Za-z])/,
  // Others, and those of Turkish, become Western letters in places where those never stand.
  /ø[áí]|[áí]ø|ì[a-z]|i[èæ](?![a-zà-ÿ])|[Œœ][lmw]|[a-z]œ[cnæ]|[Yyð]ý|ý[þð]|[aeu]þ[a-z]|Þa[hf]/,
  // UTF-8 with one bad byte in the line.
  /[ÂÃ][¡-¿]|â€/,
];

/** Why text may not be what its author wrote. */
export interface Doubt {
  reason: string;
  /** The words that look wrong. */
  sample: string;
}

function doubtAt(text: string, pattern: RegExp, reason: string): Doubt | undefined {
  const at = text.search(pattern);
  return at < 0 ? undefined : { reason, sample: text.slice(Math.max(0, at - 15), at + 20).trim() };
}

/**
 * Decodes lines in the encoding that it is given. Given none, it takes each line on its own for
 * UTF-8 or else Windows-1252, so that files which were joined together still read.
 */
export class LineDecoder {
  /** About the first line that looked wrong. */
  doubt: Doubt | undefined;
  private readonly decodeUtf8 = decoderFor("utf-8");
  private readonly decodeOther: Decode;

  constructor(readonly encoding?: string) {
    this.decodeOther = decoderFor(encoding ?? "windows-1252");
  }

  decode(bytes: Uint8Array): string {
    const utf8 = this.encoding === undefined ? this.asUtf8(bytes) : undefined;
    if (utf8 !== undefined) return utf8;
    const text = this.decodeOther(bytes);
    this.doubt ??= this.findDoubt(text, bytes);
    return text;
  }

  /** How many bytes some of a line took up, if the line took more than one a character. */
  byteLength(text: string): number {
    const { encoding = "utf-8" } = this;
    if (encoding === "utf-8") return utf8Bytes(text).length;
    if (encoding.startsWith("utf-16")) return text.length * 2;
    const narrow = encoding === "shift_jis" ? /[\0-\x7f｡-ﾟ]/g : /[\0-\x7f]/g;
    return text.length + text.replace(narrow, "").length;
  }

  private asUtf8(bytes: Uint8Array): string | undefined {
    const text = this.decodeUtf8(bytes);
    // A U+FFFD that the file itself holds encodes to the same bytes. One for a bad byte does not.
    const isValid = !text.includes("\uFFFD") || utf8Bytes(text).every((b, at) => b === bytes[at]);
    return isValid ? text : undefined;
  }

  private findDoubt(text: string, bytes: Uint8Array): Doubt | undefined {
    const { encoding } = this;
    if (encoding === undefined) {
      const reason = "this is not UTF-8 and looks wrong as Windows-1252: name the file's encoding";
      return NOT_WESTERN.map((pattern) => doubtAt(text, pattern, reason)).find(Boolean);
    }
    const isUtf8 = this.asUtf8(bytes) !== undefined;
    if (isUtf8 && !encoding.startsWith("utf"))
      return doubtAt(text, /[\x80-\uFFFF]/, `this looks like UTF-8, but is read as ${encoding}`);
    return isUtf8 ? undefined : doubtAt(text, /\uFFFD/, `some bytes are not ${encoding}`);
  }
}
