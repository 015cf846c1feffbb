// Names with wildcards. Free of Node.

export const isPattern = (text: string): boolean => /[*?]/.test(text);

/** `*` stands for any text and `?` for one character. Letter case does not count. */
export function matchesPattern(pattern: string, name: string): boolean {
  const [wanted, given] = [pattern.toLowerCase(), name.toLowerCase()];
  let [p, n, star, resume] = [0, 0, -1, 0];
  while (n < given.length) {
    if (wanted[p] === "*") [star, resume] = [p++, n];
    else if (wanted[p] === "?" || wanted[p] === given[n]) [p, n] = [p + 1, n + 1];
    else if (star < 0) return false;
    else [p, n] = [star + 1, ++resume];
  }
  return /^\**$/.test(wanted.slice(p));
}
