// An index as it is published: a table of contents, and small files of which a query needs few.

import type {AsPlainObject} from 'minisearch'

/** Its page's URL from the site's root and title, then its own id, heading and text. */
export type StoredSection = [url: string, title: string, id: string, heading: string, text: string]

/** A range of the terms, in their sorted order. */
export interface StoredTerms extends Pick<AsPlainObject, 'index' | 'fieldLength'> {
  /** Those that so many sections have that only the best are listed. */
  common: string[]
}

export interface Contents {
  /** It changes with any of the files, so that a browser does not mix two builds. */
  version: string
  /** What holds for all the terms. */
  whole: Omit<AsPlainObject, 'index' | 'fieldLength' | 'documentIds'>
  /** The first of each file of terms, and the number of the first in each file of sections. */
  firstTerms: string[]
  firstSections: number[]
  /** A small site has all its files in here. */
  files: Record<string, StoredTerms | StoredSection[]>
}

export const contentsName = '0'
export const nameOfTerms = (number: number) => `t${number}`
export const nameOfSections = (number: number) => `s${number}`
export const pathOf = (index: string, name: string) => `emdd-search/${index}${name}.js`
