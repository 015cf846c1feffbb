// Numbers spelled as Python spells them, so that our files and LEDSA's can be compared byte by byte.

/** `%.{digits}e` */
export function exponential(value: number, digits: number): string {
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
  let text = value.toExponential(digits);
  // JavaScript rounds an exact half away from zero, and Python to the even digit.
  if (value.toExponential(digits + 1).includes("5e")) {
    const tie = new RegExp(`^(-?\\d\\.\\d{${digits - 1}}[02468])50*(e.*)`).exec(value.toExponential(60));
    if (tie) text = tie[1] + tie[2];
  }
  return text[text.length - 3] === "e" ? `${text.slice(0, -1)}0${text.slice(-1)}` : text;
}

/** `%.18e`, NumPy's default. */
export function fullPrecision(value: number): string {
  return value === 0 ? "0.000000000000000000e+00" : exponential(value, 18);
}

/** `str(float)` */
export function floatText(value: number): string {
  return Number.isInteger(value) ? value.toFixed(1) : String(value);
}
