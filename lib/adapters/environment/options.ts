/** The page that each test file starts with. */
export interface EnvironmentOptions {
  /** The document's markup. The default is `<!DOCTYPE html>`. */
  html?: string;
  /** The document's absolute URL. */
  url?: string;
  /** The window's size in CSS pixels, which is 1024 by 768 by default. */
  viewport?: { width?: number; height?: number };
}
