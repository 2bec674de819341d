// Follows a line of a text through edits, by what it and its neighbours say.

const split = (text) => text.split(/\r\n?|\n/).map((line) => line.trim());

/** Reads on from a line, down or up, until what was read occurs just once in each text. */
function anchor(before, after, index) {
  for (const step of [1, -1]) {
    let here = [...before.keys()];
    let there = [...after.keys()];
    for (let offset = 0; index + offset in before && there.length > 0; offset += step) {
      here = here.filter((start) => before[start + offset] === before[index + offset]);
      there = there.filter((start) => after[start + offset] === before[index + offset]);
      if (here.length === 1 && there.length === 1) {
        return there[0];
      }
    }
  }
  return NaN;
}

/** The number that a line of one text has in an edited text, or null if it cannot be found there. */
export function follow(line, original, edited) {
  const [before, after] = [split(original), split(edited)];
  const index = line - 1;
  if (before.slice(0, line + 1).every((text, i) => text === after[i])) {
    return line;
  }
  const [above, itself, below] = [-1, 0, 1].map((offset) => anchor(before, after, index + offset));
  const found = below - above === 2 ? above + 1 : itself;
  return Number.isNaN(found) ? null : found + 1;
}
