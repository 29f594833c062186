/** Openings, middlegames and endings. `bench` searches them, and new threads warm up on them. */
export const BENCH_POSITIONS = [
  "rnbqkbnr/pppppppp/8/8/8/8/PPPPPPPP/RNBQKBNR w KQkq - 0 1",
  "r3k2r/1pq1bppp/p1npbn2/4p1P1/4P3/1NN1BP2/PPPQ3P/R3KB1R b KQkq - 0 13",
  "8/5pk1/1P4p1/7p/R6P/1r4P1/5PK1/8 w - - 1 45",
  "r1bq1rk1/pp2n1bp/3p1np1/2pPpp2/1PP1P3/2N2P2/P2NB1PP/R1BQ1RK1 w - c6 0 12",
  "8/2k2p2/1p1p2p1/1P1P2P1/4KP2/8/8/8 w - - 3 50",
  "2r2rk1/pb2qppp/1pn1pn2/6B1/3P4/P1N2N2/1PBQ1PPP/3RR1K1 w - - 4 17",
  "6k1/3q1pp1/1P5p/8/2Q5/6P1/p4P1P/6K1 w - - 0 38",
  "r1b2rk1/pp3p1p/2n3pQ/q2pP3/8/2PB1N2/P4PPP/R4RK1 w - - 2 16",
  "8/8/3k4/8/2B5/3NK3/8/8 w - - 0 70",
  "r2qr1k1/1b1nbppp/p2p1n2/1pp1p3/3PP3/2P2NNP/PPB2PP1/R1BQR1K1 b - - 1 14",
  "4r1k1/1p3pp1/p1n4p/3r4/3p1B2/P2R3P/1P3PP1/3R2K1 b - - 2 27",
  "8/3b1k2/p2p2p1/1p1P1p1p/1P3P1P/P2NK1P1/8/8 w - - 6 41",
  "rk2nbrq/pp1b1ppp/2np4/2p1p3/4P3/1N1P2P1/PPP2P1P/RKB1NBRQ w KQkq - 0 6",
  "3r2k1/pp3rbp/2p3p1/4nq2/2P1p3/1PN1B1PP/P1Q2P2/3R1RK1 b - - 3 23",
  "r4rk1/pp1n1ppp/2pbpq2/8/2BP4/2N1PQ2/PP3PPP/2KR3R w - - 5 14",
  "8/1r3k2/4p1p1/3pP1Np/1n1P1P1P/6K1/R7/8 b - - 8 48",
];

export const BENCH_DEPTH = 15;
