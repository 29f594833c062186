const { Chess, Engine } = require("tabiya");

const fen = "7k/8/6K1/8/8/8/8/R7 w - - 0 1";
new Engine({ threads: 2 })
  .analyze({ fen, depth: 6 })
  .then(({ bestMove, lines }) =>
    console.log(new Chess(fen).san(bestMove), `depth ${lines[0].depth}`),
  );
