// The styles of the Word file. Word's own are used where it has one, so a firm's template restyles the chapter.
import { AlignmentType, BorderStyle, type INumberingOptions, type IStylesOptions, LevelFormat } from "docx";
import { ACCENT } from "../document.ts";

export const MUTED = "555D6B";
export const HEADING_NUMBERS = "headings";
export const BULLETS = "bullets";
/** Sizes of letters are in half points. */
export const TABLE_SIZE = 17;

const headingStyle = (size: number, before: number, outlineLevel: number): object => ({
  run: { size, bold: true, color: ACCENT },
  paragraph: { spacing: { before, after: 120 }, keepNext: true, keepLines: true, outlineLevel },
});

const titleRule = { bottom: { style: BorderStyle.SINGLE, size: 12, color: ACCENT, space: 6 } };

/** A chapter that has a number is headed by Heading 1, and its sections move down a level. */
export function stylesOf(hasNumber: boolean): IStylesOptions {
  const sizes = hasNumber
    ? [
        [36, 0],
        [27, 360],
        [22, 260],
      ]
    : [
        [27, 360],
        [22, 260],
        [20, 200],
      ];
  const [heading1, heading2, heading3] = sizes.map(([size, before], level) => headingStyle(size, before, level));
  const plain = { basedOn: "Normal", quickFormat: true };
  return {
    default: {
      document: { run: { font: "Arial", size: 20, language: { value: "en-GB" } } },
      title: {
        run: { size: 40, bold: true, color: ACCENT },
        paragraph: { spacing: { after: 140 }, border: titleRule },
      },
      heading1,
      heading2,
      heading3,
      listParagraph: { paragraph: { spacing: { after: 80, line: 271 } } },
    },
    paragraphStyles: [
      { id: "Normal", name: "Normal", quickFormat: true },
      { ...plain, id: "BodyText", name: "Body Text", paragraph: { spacing: { before: 80, after: 120, line: 271 } } },
      {
        ...plain,
        id: "Subtitle",
        name: "Subtitle",
        run: { size: 24, color: MUTED },
        paragraph: { spacing: { after: 200 } },
      },
      {
        ...plain,
        id: "Caption",
        name: "caption",
        run: { size: 18, bold: true, color: ACCENT },
        paragraph: { spacing: { before: 160, after: 80 }, keepLines: true },
      },
      {
        ...plain,
        id: "TableText",
        name: "Table Text",
        run: { size: TABLE_SIZE },
        paragraph: { spacing: { before: 45, after: 45 } },
      },
      {
        ...plain,
        id: "Note",
        name: "Note",
        run: { size: 16, color: MUTED },
        paragraph: { spacing: { before: 50, after: 30 }, keepLines: true },
      },
      {
        ...plain,
        id: "Figure",
        name: "Figure",
        paragraph: { spacing: { before: 160 }, keepNext: true, alignment: AlignmentType.CENTER },
      },
      { ...plain, id: "Header", name: "header", run: { size: 16, color: MUTED } },
      { ...plain, id: "Footer", name: "footer", run: { size: 16, color: MUTED } },
    ],
  };
}

export function numberingStyles(chapterNumber: number | null): INumberingOptions {
  const levels = ["%1", "%1.%2", "%1.%2.%3"].map((text, level) => ({
    level,
    text,
    format: LevelFormat.DECIMAL,
    start: level === 0 ? (chapterNumber ?? 1) : 1,
    style: { paragraph: { indent: { left: 720, hanging: 720 } } },
  }));
  const bullet = {
    level: 0,
    text: "•",
    format: LevelFormat.BULLET,
    style: { paragraph: { indent: { left: 425, hanging: 283 } } },
  };
  return {
    config: [
      { reference: HEADING_NUMBERS, levels },
      { reference: BULLETS, levels: [bullet] },
    ],
  };
}
