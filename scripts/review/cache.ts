import { appendFileSync, existsSync, readFileSync } from "node:fs";

/** Values that are slow to work out, kept in a file of JSON lines as they come. */
export class Cache<Value> {
  private readonly values: Map<string, Value>;

  constructor(private readonly file: string) {
    const lines = existsSync(file) ? readFileSync(file, "utf8").split("\n") : [];
    this.values = new Map(lines.filter(Boolean).map((line) => JSON.parse(line)));
  }

  get(key: string): Value | undefined {
    return this.values.get(key);
  }

  set(key: string, value: Value): Value {
    appendFileSync(this.file, `${JSON.stringify([key, value])}\n`);
    this.values.set(key, value);
    return value;
  }
}
