/** FDS's capitals as a heading: "Wall temperature", "U-velocity", "Water drops AMPUA". */
export function heading(label: string): string {
  const text = label.replace(/[A-Z][A-Z0-9]*/g, (word) =>
    /\d|PU[AV]$|^(HRR|FED|FIC|MLR|CFL|RTE)$/.test(word) ? word : word.toLowerCase(),
  );
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** A quantity's name for a label: "HEAT FLUX" as "Heat flux". Short forms such as HRR, Q_RADI and CO2 stay. */
export function spelledName({ name }: { name: string }): string {
  const isShouted = /(^| )[A-Z][A-Z -]{4,}$/.test(name);
  return isShouted ? heading(name) : name;
}

/** "a, b, c and 4 more", for a list that may be long. */
export function firstOf(names: readonly string[], most: number, separator = ", "): string {
  const more = names.length - most;
  return names.slice(0, most).join(separator) + (more > 0 ? ` and ${more} more` : "");
}
