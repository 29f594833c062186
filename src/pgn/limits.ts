/** In characters. A line may have as many bytes. */
export const MAX_GAME_LENGTH = 8_388_608;
export const MAX_COMMENT_LENGTH = 1_048_576;
export const MAX_GAME_MOVES = 200_000;
export const MAX_NESTING = 256;
/** What compressed input may grow to where all of its games are kept at once. */
export const MAX_UNPACKED_BYTES = 134_217_728;
