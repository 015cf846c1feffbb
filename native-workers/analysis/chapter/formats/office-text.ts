/** Word and Excel refuse a whole file over one character that XML does not allow. */
export const officeText = (text: string): string => text.toWellFormed().replace(/[\p{Cc}\uFFFE\uFFFF]/gu, " ");
