// How a game is named in lists and headings.

export interface Label {
  title: string;
  detail: string;
  result: string;
}

export const TAG_OF_COLOR = { white: "White", black: "Black" };

const MAX_LENGTH = 200;

/** A tag's value, or "" where PGN says that it is unknown. */
export function tagOf(headers: Map<string, string>, name: string): string {
  const value = headers.get(name) ?? "";
  return /^[?.*\s-]*$/.test(value) ? "" : value;
}

export function labelOf(headers: Map<string, string>): Label {
  const tag = (name: string) => tagOf(headers, name).slice(0, MAX_LENGTH);
  const players =
    tag("White") || tag("Black") ? `${tag("White") || "?"} – ${tag("Black") || "?"}` : "";
  const date = tag("Date").replace(/\.\?\?/g, "");
  const [title = tag("FEN") ? "Position" : "Analysis", ...details] = [
    players,
    tag("Event"),
    date,
    tag("ECO"),
  ].filter((part) => part !== "");
  return { title, detail: details.join(" · "), result: tag("Result").replaceAll("1/2", "½") };
}
