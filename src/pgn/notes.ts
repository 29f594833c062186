// Comments and `%` lines that stand apart from a game's moves, until what follows shows whose they are.
import type { Draft } from "./draft.js";

export interface Note {
  isEscape: boolean;
  text: string;
  line: number;
  /** In bytes. */
  offset: number;
  paragraph: number;
}

/** How the game after some notes begins. */
export interface Beginning {
  paragraph: number;
  hasTags: boolean;
}

export function addNotes(draft: Draft, notes: Note[]): void {
  for (const { isEscape, text, line } of notes) {
    if (isEscape) draft.addEscape(text, line);
    else draft.addComment(text, line);
  }
}

/**
 * Gives a game the comments after it that are its own, and returns the notes that are the next game's.
 * A comment goes with the game that it touches. If it touches both or neither, the standard decides:
 * comments may come before moves, but not before tags.
 */
export function divideNotes(notes: Note[], previous: Draft, next: Beginning): Note[] {
  const isNexts = ({ isEscape, paragraph }: Note) => {
    const touchesPrevious = paragraph === previous.paragraph;
    const touchesNext = paragraph === next.paragraph;
    return isEscape || (touchesPrevious === touchesNext ? !next.hasTags : touchesNext);
  };
  const own = notes.filter((note) => !isNexts(note));
  addNotes(previous, own);
  const adrift = own.find(({ paragraph }) => paragraph !== previous.paragraph);
  if (adrift && previous.hasWords) {
    const reason = "a comment between two games is kept with the first";
    previous.warn("comment-between-games", reason, adrift.text.trim(), adrift.line);
  }
  return notes.filter(isNexts);
}
