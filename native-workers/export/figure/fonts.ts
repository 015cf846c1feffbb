// The fonts that draw an SVG's text: our own, and the system's for the letters that ours lacks.
import { readDependencyFile } from "../../io/dependency-file.ts";
import { type FoundFonts, type HasLetter, lettersOfFont, systemFontsFor } from "../../io/font-files.ts";

const OWN_FONTS = ["400Regular/Inter_400Regular.ttf", "600SemiBold/Inter_600SemiBold.ttf"];
const MOST_LETTERS_NAMED = 30;
/** Short, so that a font which the user installs after our warning is found. */
const REMEMBERED_MS = 10_000;

let own: { fonts: Uint8Array[]; hasLetter: HasLetter } | undefined;
/** The frames of a movie all ask for the same letters. */
let last: (FoundFonts & { letters: string; until: number }) | undefined;

function ownFonts(): NonNullable<typeof own> {
  const fonts = OWN_FONTS.map((font) => readDependencyFile(`@expo-google-fonts/inter/${font}`));
  return { fonts, hasLetter: lettersOfFont(fonts[0]) };
}

export function fontsFor(svg: string): FoundFonts {
  const { fonts, hasLetter } = (own ??= ownFonts());
  const text = Array.from(svg.matchAll(/<(?:text|tspan)\b[^>]*>([^<]*)/g), ([, content]) => content).join("");
  const visible = text.match(/[^\p{ASCII}\p{White_Space}\p{Default_Ignorable_Code_Point}]/gu);
  const letters = [...new Set(visible)].filter((letter) => !hasLetter(letter));
  if (letters.length === 0) return { fonts, missing: [] };
  if (last?.letters !== letters.join("") || Date.now() > last.until)
    last = { letters: letters.join(""), until: Date.now() + REMEMBERED_MS, ...systemFontsFor(letters) };
  return { fonts: [...fonts, ...last.fonts], missing: last.missing };
}

export function missingLettersMessage(letters: readonly string[]): string {
  const more = letters.length > MOST_LETTERS_NAMED ? ` and ${letters.length - MOST_LETTERS_NAMED} more` : "";
  const named = letters.slice(0, MOST_LETTERS_NAMED).join(" ") + more;
  return `No font on this computer has the letters ${named}, so the picture shows boxes for them. Install a font that has them, such as one of the Noto family, or save the picture as SVG.`;
}
