// Compiles the AssemblyScript kernels into modules that export their bytes.
import { mkdirSync, writeFileSync } from "node:fs";
import asc from "assemblyscript/asc";

const COMMON = ["-O3", "--converge", "--noAssert", "--runtime", "stub", "--enable", "simd"];
const SHARED_MEMORY = ["--enable", "threads", "--importMemory", "--sharedMemory"];

// Growing Wasm memory detaches its buffer, after which V8 checks every typed array access in the
// thread. So there is room for the largest network from the start; untouched pages cost nothing.
const PAGES_FOR_ANY_NETWORK = "1664";

const KERNELS = {
  kernel: ["src/eval/assembly/kernel.ts", "--initialMemory", PAGES_FOR_ANY_NETWORK],
  "training-kernel": [
    "tuning/train/assembly/kernel.ts",
    ...SHARED_MEMORY,
    "--maximumMemory",
    "32768",
  ],
};

export async function compileKernels() {
  mkdirSync("build", { recursive: true });
  for (const [name, args] of Object.entries(KERNELS)) {
    const { error, stderr } = await asc.main([...args, ...COMMON, "--outFile", `${name}.wasm`], {
      writeFile: (_, bytes) =>
        writeFileSync(`build/${name}.js`, `export default Uint8Array.of(${bytes.join(",")});\n`),
    });
    if (error) throw new Error(`Compiling ${args[0]} failed:\n${stderr}`);
  }
}
