// Bytes to text, however an editor or Windows saved them.

/** What 0x80 to 0x9F mean in Windows-1252. Node 20's own decoder takes them for Latin-1. */
const WINDOWS_1252_BLOCK = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

const strictUtf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

/** Reads UTF-8, or Windows-1252 if the bytes are not valid UTF-8. */
export function decodeLegacy(bytes: Uint8Array): string {
  try {
    return strictUtf8.decode(bytes);
  } catch {
    return Array.from(
      bytes,
      (byte) => WINDOWS_1252_BLOCK[byte - 0x80] ?? String.fromCharCode(byte),
    ).join("");
  }
}
