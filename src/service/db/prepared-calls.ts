// PGlite's `query` parses and plans each time, which is over a third of the cost of a routine's call.
import { type PGlite, parse, protocol } from "@electric-sql/pglite";
import { type Argument, type Call, callSql, DatabaseUnavailable } from "./database.js";

const { serialize } = protocol;

const toText = (value: Argument): string => (Array.isArray(value) ? `{${value}}` : String(value));

/** Its calls do not wait for a transaction to end, so none may be open. */
export function preparedCalls(client: PGlite): Call {
  const prepared = new Set<string>();
  const send = (...messages: Uint8Array[]) =>
    client.execProtocolStream(Buffer.concat([...messages, serialize.sync()]));

  return <Row>(routine: string, args: Argument[]) =>
    client.runExclusive(async () => {
      if (!client.ready) throw new DatabaseUnavailable("The database is closed");
      if (!prepared.has(routine)) {
        await send(serialize.parse({ name: routine, text: callSql(routine, args) }));
        prepared.add(routine);
      }
      const answer = await send(
        serialize.bind({ statement: routine, values: args.map(toText) }),
        serialize.describe({ type: "P" }),
        serialize.execute({}),
      );
      return parse.parseResults(answer, client.parsers)[0].rows as Row[];
    });
}
