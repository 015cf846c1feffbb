// What writing a chapter answers with. Free of Node.

export interface WrittenChapter {
  /** Absolute. */
  path: string;
  /** The stable names of its figures, in their order. */
  figures: string[];
  /** Its caveats, and what could not be drawn. */
  warnings: string[];
}
