// The built page, as Electron and the server both serve it.
import { readFile } from "node:fs/promises";
import { extname } from "node:path";
import { packagePath } from "../../native-workers/io/bundle.ts";

const CONTENT_TYPES: Record<string, string> = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript; charset=utf-8",
  ".css": "text/css; charset=utf-8",
  ".map": "application/json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".woff2": "font/woff2",
};

const CONTENT_SECURITY_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  // ECharts styles its tooltips inline.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' blob: data:",
  "font-src 'self'",
  "connect-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

export const SECURITY_HEADERS = {
  "Content-Security-Policy": CONTENT_SECURITY_POLICY,
  "Cross-Origin-Opener-Policy": "same-origin",
  "Cross-Origin-Resource-Policy": "same-origin",
  "Referrer-Policy": "no-referrer",
  "X-Content-Type-Options": "nosniff",
};

export interface PageFile {
  content: Buffer<ArrayBuffer>;
  headers: Record<string, string>;
}

/** Null unless the name is that of a built file: the page itself or one directly in `assets/`. */
export async function readPageFile(name: string): Promise<PageFile | null> {
  const type = CONTENT_TYPES[extname(name)];
  if (!type || !/^(index\.html|assets\/\w[\w.-]*)$/.test(name)) return null;
  const content = await readFile(packagePath(`out/renderer/${name}`)).catch(() => null);
  return content && { content, headers: { ...SECURITY_HEADERS, "Content-Type": type } };
}
