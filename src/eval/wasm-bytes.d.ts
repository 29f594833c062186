/** A kernel that the build has compiled from AssemblyScript. */
declare const bytes: Uint8Array<ArrayBuffer>;
export default bytes;
