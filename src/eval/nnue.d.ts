/** The build embeds a network file as its bytes. */
declare module "*.nnue" {
  const bytes: Uint8Array;
  export default bytes;
}
