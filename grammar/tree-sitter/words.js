// Lists of words as patterns that ignore case.

// Spelt out, because the `i` flag would also fold the large Unicode classes.
const anyCase = (words) =>
  `(${words.join("|").replace(/[A-Z]/g, (letter) => `[${letter}${letter.toLowerCase()}]`)})`;
const oneOf = (words) => new RegExp(anyCase(words));

module.exports = { anyCase, oneOf };
