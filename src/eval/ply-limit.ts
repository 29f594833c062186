/** The longest line that can be searched or evaluated. */
export const MAX_PLY = 128;
