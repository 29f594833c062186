// Arbitrary input: noise, words of a format in any order, and good input with a little damage.
import fc from "fast-check";

export const anyBytes = fc.uint8Array({ maxLength: 300, size: "max" });
export const anyText = fc.oneof(fc.string(), fc.string({ unit: "binary" }));

export const soupOf = (words) =>
  fc
    .array(fc.tuple(fc.constantFrom(...words), fc.constantFrom("", " ", " ", " ")), {
      maxLength: 40,
      size: "max",
    })
    .map((pairs) => pairs.flat().join(""));

/** Where to edit, as a share of the length; how much to cut out; and what to put in. */
const editsOf = (insertions) =>
  fc.array(fc.tuple(fc.noBias(fc.nat(9999)), fc.nat(4), insertions), {
    minLength: 1,
    maxLength: 4,
  });

/** A function that makes a few small edits to a text, with `words` among what it puts in. */
export const damageWith = (words) =>
  editsOf(
    fc.oneof(fc.constantFrom("", ...words), fc.string({ unit: "binary-ascii", maxLength: 1 })),
  ).map((edits) =>
    described(edits, (text) =>
      edits.reduce((result, [share, cut, put]) => {
        const at = Math.floor((share * result.length) / 1e4);
        return result.slice(0, at) + put + result.slice(at + cut);
      }, text),
    ),
  );

/** The same for bytes, with the edits among the first `span` of them. */
export const byteDamage = (span = Infinity) =>
  editsOf(fc.uint8Array({ maxLength: 4 })).map((edits) =>
    described(edits, (bytes) =>
      edits.reduce((result, [share, cut, put]) => {
        const at = Math.floor((share * Math.min(span, result.length)) / 1e4);
        // Most edits keep the length, since a wrong length is the first thing that readers check.
        const end = at + (cut === 4 ? 1 : put.length);
        return Buffer.concat([result.subarray(0, at), put, result.subarray(end)]);
      }, bytes),
    ),
  );

export const truncations = fc
  .nat(400)
  .map((length) => described(length, (text) => text.slice(0, length)));

export const damaged = (texts, words) =>
  fc.tuple(texts, damageWith(words)).map(([text, damage]) => damage(text));

/** A function that cuts text or bytes into chunks, some of them empty. */
export const cutters = fc
  .tuple(fc.array(fc.nat(40), { maxLength: 5 }), fc.integer({ min: 1, max: 200 }))
  .map(([some, last]) =>
    described([...some, last], (input) => {
      const sizes = [...some, last];
      const chunks = [];
      for (let at = 0; at < input.length; at += chunks.at(-1).length)
        chunks.push(input.slice(at, at + sizes[chunks.length % sizes.length]));
      return chunks;
    }),
  );

/** Makes a failure show what a function was made from, in place of its source. */
export const described = (description, value) =>
  Object.assign(value, { [fc.toStringMethod]: () => fc.stringify(description) });
