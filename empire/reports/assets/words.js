// Figures, names and dates as people read them.

const CAPITALS = /\b(?:i{1,3}|iv|vi{0,3}|x|ecm|g)\b/g;

function numberFormat(options) {
  const { format } = new Intl.NumberFormat("en-US", { signDisplay: "negative", ...options });
  return (number) => format(number).replace("-", "−");
}

export const figure = numberFormat({});
export const brief = numberFormat({ notation: "compact", maximumSignificantDigits: 4 });
export const signed = numberFormat({ signDisplay: "exceptZero" });
export const counted = (number, noun, plural = `${noun}s`) => `${figure(number)} ${number === 1 ? noun : plural}`;
export const words = (identifier) => identifier.replaceAll("_", " ").replace(CAPITALS, (word) => word.toUpperCase());
export const title = (identifier) => words(identifier).replace(/^./, (first) => first.toUpperCase());
export const listed = (parts, glue = " · ") => parts.filter(Boolean).join(glue);
export const byName = new Intl.Collator("en", { numeric: true }).compare;
export const total = (numbers) => numbers.reduce((sum, number) => sum + number, 0);

/** The stardate that comes some turns after another. A turn is a tenth of a year. */
export const stardateAfter = (stardate, turns) => ((Math.round(10 * stardate) + turns) / 10).toFixed(1);

/** The words of a search, and its "quoted phrases". */
export const searchTerms = (search) =>
  [...search.toLowerCase().matchAll(/"([^"]+)"|\S+/g)].map((match) => match[1] ?? match[0]);

/** A test of whether a text has every term of a search. */
export function matcher(search) {
  const terms = searchTerms(search);
  return (text) => terms.every((term) => text.toLowerCase().includes(term));
}
