/** The bundle of search-thread.ts as text, so that an app has no file to copy or to find. */
export const source: string;
