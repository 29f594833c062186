// Tells a server's faults apart, in words that an operator can act on and that hold no password.
import pg from "pg";
import { messageOf } from "../../board/errors.js";
import { ConnectionRefused, codeOf, DatabaseUnavailable } from "./database.js";

/** Connection faults, lack of resources, shutdowns, and a primary that has become a standby. */
const PASSING_FAULT = /^(08|53|57|25006)/;
/** OpenSSL's and Node's codes for a certificate that does not verify. */
const UNTRUSTED = /CERT|^UNABLE_TO_|^INVALID_(CA|PURPOSE)$/;
/** PgBouncer has one code for all of its errors, so they are known by their words. */
const WRONG_PASSWORD = /(password|SASL) authentication failed/i;
const NO_PASSWORD = /password must be a|empty password/;
const OUR_CERTIFICATE = /certificate|alert unknown ca/i;
const NOT_ADMITTED = /does not support SSL|SSL required|no such (user|database)|not allowed/;

function refusalIn(error: unknown): string | undefined {
  const [code, message] = [codeOf(error), messageOf(error).trim()];
  if (code === "28P01" || WRONG_PASSWORD.test(message))
    return "The database refused the password, or does not know the user";
  if (NO_PASSWORD.test(message)) return "The database wants a password, and none was given";
  if (UNTRUSTED.test(code) && !code.includes("ALERT"))
    return `The database's certificate was refused: ${message}. It must be for the URL's host, and from an authority that the system or the URL's sslrootcert names`;
  const isAtTheDoor = !(error instanceof pg.DatabaseError) || /^(08|28)/.test(code);
  if (isAtTheDoor && OUR_CERTIFICATE.test(message))
    return `The database refused our certificate (the URL's sslcert and sslkey): ${message}`;
  if (code.startsWith("28") || (isAtTheDoor && NOT_ADMITTED.test(message)))
    return `The database refused the connection: ${message}`;
  return undefined;
}

export function classify(error: unknown): unknown {
  const refusal = refusalIn(error);
  if (refusal) return new ConnectionRefused(refusal);
  if (error instanceof pg.DatabaseError && !PASSING_FAULT.test(codeOf(error))) return error;
  const cause = error instanceof AggregateError ? error.errors[0] : error;
  return new DatabaseUnavailable(`The database is unavailable: ${messageOf(cause)}`);
}

/** An `@` past the host. The end of the password would be taken for a name, and shown in errors. */
const CUT_PASSWORD = /^\w+:\/\/[^/?#]*(?:\/[^?]*@|\?[^=]*@|[^#]*#.*@)/;

/** Also reads the certificate files that the URL names, so that a missing one is no outage. */
export function checkUrl(url: string): void {
  if (!/^postgres(ql)?:\/\//.test(url))
    throw new Error("The database URL must start with postgres://");
  const malformed = new Error(
    "The database URL is malformed. In a password, write / ? # @ % as %2F %3F %23 %40 %25",
  );
  if (CUT_PASSWORD.test(url)) throw malformed;
  try {
    new pg.Client(url);
  } catch (error) {
    if (!(error instanceof Error && "syscall" in error)) throw malformed;
    throw new Error(`Cannot read a file that the database URL names: ${error.message}`);
  }
}
