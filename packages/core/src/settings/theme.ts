import type {VFile} from 'vfile'

/** What the theme around a document asks of it. */
export interface ThemeSettings {
  /** The labels of callouts, by kind, in the page's language. */
  labels: Readonly<Record<string, string>>
  /** Shiki's `colorReplacements`. */
  colors: Record<string, Record<string, string>>
}

export const themeSettings = new WeakMap<VFile, ThemeSettings>()
