import { Chess } from "tabiya";

console.log(`${new Chess().moves().length} moves`);
