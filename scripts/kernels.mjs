// Compiles the AssemblyScript kernels into modules that export their bytes.
import { mkdirSync, readdirSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";

const COMMON = ["-O3", "--converge", "--noAssert", "--runtime", "stub", "--enable", "simd"];
const SHARED_MEMORY = ["--enable", "threads", "--importMemory", "--sharedMemory"];

// Growing Wasm memory detaches its buffer, after which V8 checks every typed array access in the
// thread. So there is room for the largest network from the start; untouched pages cost nothing.
const PAGES_FOR_ANY_NETWORK = "1664";
const PAGES_FOR_THE_TEACHER = "1792";

const KERNELS = {
  kernel: ["src/eval/assembly/kernel.ts", "--initialMemory", PAGES_FOR_ANY_NETWORK],
  "teacher-kernel": ["tuning/teacher/assembly/kernel.ts", "--initialMemory", PAGES_FOR_THE_TEACHER],
  "training-kernel": [
    "tuning/train/assembly/kernel.ts",
    ...SHARED_MEMORY,
    "--maximumMemory",
    "32768",
  ],
};

export const modifiedAt = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;

export const kernelSources = () => [
  "scripts/kernels.mjs",
  ...Object.values(KERNELS).flatMap(([entry]) =>
    readdirSync(dirname(entry)).map((file) => join(dirname(entry), file)),
  ),
];

/** The compiler takes seconds, so kernels that are up to date are left alone. */
export async function compileKernels() {
  mkdirSync("build", { recursive: true });
  const changedAt = Math.max(...kernelSources().map(modifiedAt));
  for (const [name, args] of Object.entries(KERNELS)) {
    if (modifiedAt(`build/${name}.js`) > changedAt) continue;
    const { default: asc } = await import("assemblyscript/asc");
    const { error, stderr } = await asc.main([...args, ...COMMON, "--outFile", `${name}.wasm`], {
      writeFile: (_, bytes) =>
        writeFileSync(`build/${name}.js`, `export default Uint8Array.of(${bytes.join(",")});\n`),
    });
    if (error) throw new Error(`Compiling ${args[0]} failed:\n${stderr}`);
  }
}
