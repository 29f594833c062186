// Piece letters in other languages than English.
import type { Token } from "./draft.js";

const ENGLISH = "KQRBN";

/** King, queen, rook, bishop and knight. Where two would fit, the earlier is taken. */
const ALPHABETS: Record<string, string> = {
  German: "K D T L S",
  French: "R D T F C",
  Spanish: "R D T A C",
  Italian: "R D T A C",
  Dutch: "K D T L P",
  Portuguese: "R D T B C",
  Polish: "K H W G S",
  Czech: "K D V S J",
  Hungarian: "K V B F H",
  Russian: "Кр Ф Л С К",
};

/** The letter of the piece that moves, or of the one that a pawn becomes. */
const PIECE_LETTER =
  /(?:Кр|[A-ZА-Я])(?=[a-h]?[1-8]?[-x:×]?[a-h][1-8])|(?<=[a-h][18][=(/]?)[A-MP-ZА-Я]/g;

const lettersIn = ({ isComment, text }: Token): string[] =>
  (!isComment && text.match(PIECE_LETTER)) || [];

const inEnglish = (language: string, letter: string): string | undefined =>
  ENGLISH[ALPHABETS[language].split(" ").indexOf(letter)];

const anyOf = (names: string[]) => names.join(", ").replace(/, (?=\w+$)/, " or ");

export interface Translation {
  /** Such as "French or Spanish", if the game has no letter that tells them apart. */
  language: string;
  tokens: Token[];
}

/**
 * R is a rook in English and a king in French. Where there are rooks, one lone move by it is likelier
 * to be an illegal one.
 */
function mayBeForeign(letters: string[], hasRooks: boolean): boolean {
  if (letters.some((letter) => !ENGLISH.includes(letter))) return true;
  return letters.filter((letter) => letter === "R").length > (hasRooks ? 1 : 0);
}

/** The move text in English, once for each meaning that languages give to all of its letters. */
export function* translations(tokens: Token[], hasRooks: boolean): Generator<Translation> {
  const written = tokens.flatMap(lettersIn);
  if (!mayBeForeign(written, hasRooks)) return;
  const letters = [...new Set(written)];
  const byMeaning = new Map<string, string[]>();
  for (const language of Object.keys(ALPHABETS)) {
    const meaning = letters.map((letter) => inEnglish(language, letter)).join("");
    if (meaning.length === letters.length)
      byMeaning.set(meaning, [...(byMeaning.get(meaning) ?? []), language]);
  }
  for (const [meaning, languages] of byMeaning) {
    const translate = (token: Token): Token => ({
      ...token,
      text: token.text.replace(PIECE_LETTER, (letter) => meaning[letters.indexOf(letter)]),
    });
    yield {
      language: anyOf(languages),
      tokens: tokens.map((token) => (token.isComment ? token : translate(token))),
    };
  }
}

/** What to add to the error at one of the tokens, if its piece letter may be foreign. */
export function languageHint(tokens: Token[], index: number): string {
  const [letter] = lettersIn(tokens[index]).filter((each) => !"KQBN".includes(each));
  const languages = Object.keys(ALPHABETS).filter((name) => letter && inEnglish(name, letter));
  if (languages.length === 0) return "";
  if (letter !== "R")
    return `. ${letter} is a piece letter in ${anyOf(languages)}, but no one language fits the whole game`;
  const isAlone = tokens.flatMap(lettersIn).length === 1;
  return isAlone ? `. R is the king in ${anyOf(languages)}: if that is meant, write K` : "";
}
