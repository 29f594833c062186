// What there is to say about the open file: bad games, warnings, and how it was decoded.
import { desk } from "../app/desk.js";
import { attempt } from "../app/notices.js";
import { changeEncoding, summaryOf } from "../app/opening-files.js";
import { Button } from "./controls.js";

const ENCODINGS = {
  "utf-8": "Unicode",
  "windows-1252": "Western",
  "windows-1250": "Central European",
  "iso-8859-2": "Central European",
  "windows-1251": "Cyrillic",
  "koi8-r": "Cyrillic",
  ibm866: "Cyrillic, DOS",
  "windows-1253": "Greek",
  "windows-1254": "Turkish",
  "windows-1255": "Hebrew",
  "windows-1256": "Arabic",
  "windows-1257": "Baltic",
  "windows-1258": "Vietnamese",
  cp437: "American, DOS",
  cp850: "Western, DOS",
  macintosh: "Western, Mac",
  gb18030: "Chinese, simplified",
  big5: "Chinese, traditional",
  shift_jis: "Japanese",
  "euc-kr": "Korean",
};

export function FileReport({ onPick }: { onPick: (slot: number) => unknown }) {
  const { source, record } = desk.study;
  if (!source) {
    if (record.gamesInFile === 0) return null;
    return (
      <p class="error">The browser has not kept this file, only the games that you changed.</p>
    );
  }
  const { problems, counts, entries } = source;
  const unlisted = counts.errors + counts.warnings - problems.length;
  const summary = summaryOf(source);
  return (
    <details
      id="file-report"
      key={record.id}
      open={problems.some(({ code }) => code === "doubtful-encoding")}
    >
      <summary class={summary && "mistake"}>{summary || "Encoding"}</summary>
      <select
        aria-label="Encoding"
        value={source.encoding ?? ""}
        onChange={({ currentTarget }) =>
          attempt(() => changeEncoding(currentTarget.value || undefined))
        }
      >
        <option value="">Encoding: automatic</option>
        {Object.entries(ENCODINGS).map(([name, script]) => (
          <option value={name}>{`${script} (${name})`}</option>
        ))}
      </select>
      <ul>
        {problems.map(({ message, slot, isError }) => (
          <li>
            <Button
              class={`link ${isError ? "blunder" : "mistake"}`}
              onClick={() => onPick(Math.min(slot, entries.length - 1))}
            >
              {message}
            </Button>
          </li>
        ))}
        {unlisted > 0 && <li class="hint">And {unlisted.toLocaleString("en")} more.</li>}
      </ul>
    </details>
  );
}

/** What was guessed in reading the open game. */
export function GameWarnings() {
  const { study, slot } = desk.sheet;
  const own = study.source?.problems.filter((problem) => problem.slot === slot && !problem.isError);
  if (!own?.length || study.editAt(slot)) return null;
  return (
    <ul class="card hint" aria-label="Warnings">
      {own.map(({ message }) => (
        <li>
          <b class="mistake">Warning</b> {message}
        </li>
      ))}
    </ul>
  );
}
