import { useSignal } from "@preact/signals";
import { RESULTS, TAG_ROSTER } from "../../game/tree.js";
import { desk } from "../app/desk.js";
import { closeDialog, Dialog, Form } from "./controls.js";

/** The moves depend on these. */
const FIXED_TAG = /^(FEN|SetUp|Variant)$/i;

export function TagsDialog() {
  const { editor } = desk;
  const { headers } = editor.game;
  const changes = useSignal(new Map<string, string>());
  const extra = useSignal({ name: "", value: "" });
  const names = [...new Set([...headers.keys(), "WhiteElo", "BlackElo"])].filter(
    (name) => !FIXED_TAG.test(name),
  );
  const unlessUnknown = (name: string) =>
    headers.get(name) === TAG_ROSTER.get(name) ? "" : headers.get(name);

  function apply(): void {
    const added = extra.value.name.trim();
    if (FIXED_TAG.test(added))
      throw new Error(`The moves depend on ${added}. Use Set up for another position.`);
    const tags = added ? new Map(changes.value).set(added, extra.value.value) : changes.value;
    editor.edit(({ game }) => {
      for (const [name, text] of tags) {
        const value = text.trim() || TAG_ROSTER.get(name);
        if (value) game.headers.set(name, value);
        else game.headers.delete(name);
      }
    });
    closeDialog();
  }

  return (
    <Dialog title="Tags">
      <Form class="tags" onSubmit={apply}>
        {names.map((name) => (
          <label key={name}>
            <span>{name}</span>
            <input
              list={name === "Result" ? "results" : undefined}
              placeholder={TAG_ROSTER.get(name)}
              value={changes.value.get(name) ?? unlessUnknown(name) ?? ""}
              onInput={({ currentTarget }) =>
                (changes.value = new Map(changes.value).set(name, currentTarget.value))
              }
            />
          </label>
        ))}
        <div>
          {(["name", "value"] as const).map((part) => (
            <input
              aria-label={`New tag's ${part}`}
              placeholder={part === "name" ? "New tag" : "Its value"}
              value={extra.value[part]}
              onInput={({ currentTarget }) =>
                (extra.value = { ...extra.value, [part]: currentTarget.value })
              }
            />
          ))}
        </div>
        <datalist id="results">
          {RESULTS.map((result) => (
            <option value={result} />
          ))}
        </datalist>
        <button type="submit" class="primary">
          Apply
        </button>
      </Form>
    </Dialog>
  );
}
