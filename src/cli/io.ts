export { readGames, readInput } from "./input.js";
