// The chapter as a Word file. Headings, captions and references are Word's own, so they renumber in a larger report.
import {
  Bookmark,
  Document,
  Footer,
  Header,
  HeadingLevel,
  ImageRun,
  Packer,
  PageNumber,
  Paragraph,
  type ParagraphChild,
  SimpleField,
  Tab,
  type Table,
  TabStopType,
  TextRun,
} from "docx";
import { VERSION } from "../../../io/bundle.ts";
import {
  type Block,
  type Chapter,
  type Numbered,
  numberingOf,
  onPages,
  type Picture,
  printedTable,
  type Table as ChapterTable,
  type Text,
} from "../document.ts";
import { BULLETS, HEADING_NUMBERS, numberingStyles, stylesOf } from "./docx-styles.ts";
import { wordTable } from "./docx-table.ts";
import { officeText } from "./office-text.ts";
import { type ChapterWriter, PAGES, type Painter } from "./painter.ts";

const HEADINGS = [HeadingLevel.HEADING_1, HeadingLevel.HEADING_2, HeadingLevel.HEADING_3];
const SIGNATURE_HEIGHT = 640;
const SPACE_AFTER = { after: 220 };

const run = (text: string): TextRun => new TextRun(officeText(text));

const headingOf = (level: number, child: ParagraphChild): Paragraph =>
  new Paragraph({ heading: HEADINGS[level], numbering: { reference: HEADING_NUMBERS, level }, children: [child] });

function notesOf(notes: ParagraphChild[][]): Paragraph[] {
  return notes.map(
    (children, i) =>
      new Paragraph({ style: "Note", children, spacing: i === notes.length - 1 ? SPACE_AFTER : undefined }),
  );
}

function blockWriter(
  chapter: Chapter,
  painter: Painter,
  width: number,
): (block: Block) => Promise<(Paragraph | Table)[]> {
  const numberOf = numberingOf(chapter);
  // Word hides bookmarks whose names start so.
  const bookmarkOf = (block: Numbered): string => `_Ref${900_000 + chapter.blocks.indexOf(block)}`;

  const words = (text: Text): ParagraphChild[] =>
    [text].flat().flatMap((part): ParagraphChild[] => {
      if (typeof part === "string") return [run(part)];
      if ("strong" in part) return [new TextRun({ text: officeText(part.strong), bold: true })];
      const { word, prefix, count, label } = numberOf(part);
      return part.type === "heading"
        ? [run(`${word} `), new SimpleField(`REF ${bookmarkOf(part)} \\r \\h`, prefix + count)]
        : [new SimpleField(`REF ${bookmarkOf(part)} \\h`, label)];
    });

  function caption(block: ChapterTable | Picture, keepNext: boolean): Paragraph {
    const { word, prefix, count } = numberOf(block);
    const number = [run(`${word} ${prefix}`), new SimpleField(`SEQ ${word} \\* ARABIC`, count)];
    return new Paragraph({
      style: "Caption",
      keepNext,
      spacing: block.type === "figure" ? { before: 40, ...(keepNext ? {} : SPACE_AFTER) } : undefined,
      children: [new Bookmark({ id: bookmarkOf(block), children: number }), run(`. ${block.caption}`)],
    });
  }

  return async (block) => {
    switch (block.type) {
      case "heading": {
        const level = block.level - Number(chapter.number === null);
        return [headingOf(level, new Bookmark({ id: bookmarkOf(block), children: [run(block.text)] }))];
      }
      case "paragraph": {
        // A section's opening words stay with what they introduce.
        const next = chapter.blocks[chapter.blocks.indexOf(block) + 1]?.type;
        const keepNext =
          next !== "paragraph" &&
          (next !== "heading" || chapter.blocks[chapter.blocks.indexOf(block) - 1].type === "heading");
        return [new Paragraph({ style: "BodyText", keepNext, children: words(block.text) })];
      }
      case "list":
        return block.items.map(
          (item) => new Paragraph({ numbering: { reference: BULLETS, level: 0 }, children: words(item) }),
        );
      case "table": {
        const printed = printedTable(block);
        const notes = [
          ...printed.notes.map(({ mark, text }) => [new TextRun({ text: mark, superScript: true }), run(` ${text}`)]),
          ...(block.legend ? [[run(block.legend.join(" "))]] : []),
        ];
        return [caption(block, true), wordTable(printed, width, { hasNotes: notes.length > 0 }), ...notesOf(notes)];
      }
      case "figure": {
        const { data, ...transformation } = await painter.png(block);
        const altText = { name: block.name, title: block.name, description: officeText(block.caption) };
        return [
          new Paragraph({ style: "Figure", children: [new ImageRun({ type: "png", data, transformation, altText })] }),
          caption(block, block.notes.length > 0),
          ...notesOf(block.notes.length > 0 ? [[run(block.notes.join(" "))]] : []),
        ];
      }
      case "signatures": {
        const [head, ...rows] = [
          ["Role", "Name", "Date", "Signature"],
          ...block.rows.map(({ role, name }) => [role, name, "", ""]),
        ].map((texts) => texts.map((text) => ({ text, marks: "" })));
        return [wordTable({ head, rows, isNumeric: [], notes: [] }, width, { rowHeight: SIGNATURE_HEIGHT })];
      }
    }
  };
}

export const writeDocx: ChapterWriter = async (chapter, file, painter) => {
  const { title, subtitle, number, author, paper } = chapter;
  const { margin, ...size } = PAGES[paper];
  const width = size.width - 2 * margin;
  const children: (Paragraph | Table)[] = [
    number === null ? new Paragraph({ heading: HeadingLevel.TITLE, children: [run(title)] }) : headingOf(0, run(title)),
    ...(subtitle ? [new Paragraph({ style: "Subtitle", children: [run(subtitle)] })] : []),
  ];
  const write = blockWriter(chapter, painter, width);
  for (const block of onPages(chapter.blocks)) children.push(...(await write(block)));

  const line = (style: string, left: string, right: TextRun): { children: Paragraph[] } => {
    const tabStops = [{ type: TabStopType.RIGHT, position: width }];
    return {
      children: [
        new Paragraph({ style, tabStops, children: [run(left), new TextRun({ children: [new Tab()] }), right] }),
      ],
    };
  };
  const pages = new TextRun({ children: ["Page ", PageNumber.CURRENT, " of ", PageNumber.TOTAL_PAGES] });
  const software = `Plumescope ${VERSION}`;
  const document = new Document({
    title: officeText(title),
    creator: officeText(author) || software,
    lastModifiedBy: software,
    styles: stylesOf(number !== null),
    numbering: numberingStyles(number),
    sections: [
      {
        properties: {
          titlePage: true,
          page: { size, margin: { left: margin, right: margin, top: 1304, bottom: 1247, header: 624, footer: 624 } },
        },
        headers: { default: new Header(line("Header", title, run(subtitle))) },
        footers: {
          default: new Footer(line("Footer", software, pages)),
          first: new Footer(line("Footer", software, pages)),
        },
        children,
      },
    ],
  });
  file.write(await Packer.toBuffer(document));
};
