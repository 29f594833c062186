// The tools for the current move: its glyphs, its place in the tree, and its comment.
import { useSignal } from "@preact/signals";
import { EDITING } from "../app/commands/editing.js";
import { desk } from "../app/desk.js";
import { proseOf, withProse } from "../study/comments.js";
import { type Glyph, glyphOf, MOVE_GLYPHS, POSITION_GLYPHS, setGlyph } from "../study/glyphs.js";
import { numbered, plyOf } from "../study/numbering.js";
import { CommandButton } from "./controls.js";

export function Annotations() {
  const { node, position } = desk.editor;
  const { promote, makeMainLine, remove, undo, redo } = EDITING;
  const move = node.san ? numbered(plyOf(position) - 1, node.san) : "the game";
  return (
    <div class="annotations">
      <div class="row tools">
        <GlyphMenu family={MOVE_GLYPHS} label="Mark the move" placeholder="!?" />
        <GlyphMenu family={POSITION_GLYPHS} label="Judge the position" placeholder="±" />
        {[promote, makeMainLine, remove, undo, redo].map((command) => (
          <CommandButton command={command} />
        ))}
      </div>
      {node.startingComments.length > 0 && (
        <CommentBox list="startingComments" label={`Comment before ${move}`} />
      )}
      <CommentBox id="comment" list="comments" label={`Comment on ${move}`} />
    </div>
  );
}

function GlyphMenu({
  family,
  label,
  placeholder,
}: {
  family: Glyph[];
  label: string;
  placeholder: string;
}) {
  const { editor } = desk;
  const chosen = glyphOf(editor.node, family);
  const choose = (value: string) =>
    editor.edit((node) =>
      setGlyph(
        node,
        family,
        family.find(({ nag }) => nag === Number(value)),
      ),
    );
  return (
    <label class={`glyph-menu ${chosen ? `chosen ${chosen.tone ?? ""}` : ""}`} title={label}>
      <b aria-hidden="true">{chosen?.symbol ?? placeholder}</b>
      <select
        aria-label={label}
        disabled={!editor.node.parent}
        value={chosen?.nag ?? ""}
        onChange={({ currentTarget }) => choose(currentTarget.value)}
      >
        <option value="">None</option>
        {family.map(({ nag, symbol, name }) => (
          <option value={nag}>{`${symbol}  ${name}`}</option>
        ))}
      </select>
    </label>
  );
}

interface CommentProps {
  id?: string;
  list: "comments" | "startingComments";
  label: string;
}

/** Each keystroke is stored, so there is nothing to confirm and nothing to lose. */
function CommentBox({ id, list, label }: CommentProps) {
  const { editor } = desk;
  const typed = useSignal({ node: editor.node, text: "" });
  const stored = proseOf(editor.node[list]);
  // The stored text is tidied, and would swallow the space that was just typed.
  const isStillTyped = typed.value.node === editor.node && proseOf([typed.value.text]) === stored;
  const shown = isStillTyped ? typed.value.text : stored;
  function write(text: string): void {
    typed.value = { node: editor.node, text };
    editor.edit((node) => {
      node[list] = withProse(node[list], text, shown);
    }, list);
  }
  return (
    <textarea
      id={id}
      rows={1}
      aria-label={label}
      placeholder={label}
      value={shown}
      onInput={({ currentTarget }) => write(currentTarget.value)}
    />
  );
}
