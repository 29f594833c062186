/** A line for each named position: its FEN without the counters, its code and its name, between tabs. */
declare const list: string;
export default list;
