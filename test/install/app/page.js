import { Chess, Engine } from "tabiya";

Object.assign(globalThis, { Chess, Engine });
