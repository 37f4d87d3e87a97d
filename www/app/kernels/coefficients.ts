// A polynomial's coefficients, as they are pasted from code, a spreadsheet or LaTeX.

const COMMENTS = /\/\*.*?\*\/|(?:\/\/|[!#%])[^\n]*/gs;
/** Fortran's `(/ … /)`, the type in its `[real(dp) :: …]`, and the calls that make an array in Python and Rust. */
const WRAPPERS = /\(\/|\/\)|\[[^[\]]*::|\b(?:(?:np|numpy)\.)?array(?=\()/g;
const SEPARATORS = /[\s,;&$\\()[\]{}]+/;
/** A number, and then perhaps its type: Fortran's `_dp` or `_8`, C's `f` or `L`, or Rust's `f64`. */
const NUMBER = /^([-+]?(?:\d+\.?\d*|\.\d+))(?:[edq]([-+]?\d+))?(?:_[a-z]\w*|_(?:4|8|10|16)|f32|f64|[fl])?$/i;
const LATEX_POWER = /\s*(?:\\times|\\cdot|×)\s*10\s*\^\s*(?:\{\s*([-+]?\d+)\s*\}|([-+]?\d+))/g;
const DECIMAL_COMMA_CELL = /^[-+]?\d+(?:,\d+)?(?:e[-+]?\d+)?$/i;

function plainNumber(word: string): string | undefined {
  const [, digits, exponent] = NUMBER.exec(word) ?? [];
  return exponent ? `${digits}e${exponent}` : digits;
}

function plainValue(word: string): string {
  const parts = word.split("/").map(plainNumber);
  if (parts.length > 2 || parts.includes(undefined)) return word;
  return parts.length === 2 ? String(Number(parts[0]) / Number(parts[1])) : (parts[0] as string);
}

/** Each coefficient as text that the engine reads. What is no number is left as it is, for the engine to name. */
export function splitCoefficients(pasted: string): string[] {
  const text = pasted.replaceAll("−", "-").replaceAll("vec!", "").replace(COMMENTS, " ");
  const cells = text.trim().split(/\s*[\t\n;]\s*/);
  // A spreadsheet has one number to a cell, so a comma inside a cell is its decimal mark.
  if (cells.length > 1 && cells.every((cell) => DECIMAL_COMMA_CELL.test(cell)))
    return cells.map((cell) => cell.replace(",", "."));
  const sides = text.split("=");
  // One equals sign ends a declaration. With more, the names are left for the engine to refuse.
  return (sides.length === 2 ? (sides[1] as string) : text)
    .replace(LATEX_POWER, "e$1$2")
    .replace(WRAPPERS, " ")
    .replace(/(?<=[-+])[ ]+(?=[\d.])/g, "")
    .replace(/(?<=\w|\.) *\/ *(?=[\d.])/g, "/")
    .split(SEPARATORS)
    .filter(Boolean)
    .map(plainValue);
}
