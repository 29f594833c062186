import { isUnfinishedTag, parseTag } from "./tags.js";
import { type Line, type OpenToken, type PgnTokens, resumeAt, type Spot } from "./tokens.js";

/** Enough for each of a tag's four tokens to have its own, and for the value to be wrapped. */
const MAX_LINES = 8;

/** A tag that its first line does not finish. */
export class OpenTag implements OpenToken {
  private readonly laterLines: Line[] = [];
  private readonly opening: string;
  private text: string;

  constructor(
    start: Spot,
    private readonly tokens: PgnTokens,
  ) {
    this.opening = start.line.text.slice(start.column);
    this.text = this.opening;
  }

  add(line: Line): Spot[] | undefined {
    this.laterLines.push(line);
    const rest = line.text.trimStart();
    if (rest === "" || rest.startsWith("[")) return this.giveUp();
    this.text = `${this.text.trimEnd()} ${rest}`;
    const tag = parseTag(this.text, 0);
    if (tag) {
      this.tokens.tag(tag);
      return resumeAt([line], line.text.length - (this.text.length - tag.length));
    }
    const mayGoOn = this.laterLines.length + 1 < MAX_LINES && isUnfinishedTag(this.text);
    return mayGoOn ? undefined : this.giveUp();
  }

  giveUp(): Spot[] {
    this.tokens.badTag(this.opening);
    return resumeAt(this.laterLines);
  }
}
