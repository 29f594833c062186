import { createHash } from "node:crypto";

/** 128 bits that stand for some plain data, as hex, which a `uuid` column takes. */
export const digestOf = (...data: unknown[]): string =>
  createHash("sha256").update(JSON.stringify(data)).digest("hex").slice(0, 32);
