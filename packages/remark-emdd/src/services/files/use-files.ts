import {platform} from '#platform'
import type {Files} from '../platform/files.js'

/** Gives a browser a file system, for all documents from now on. */
export function useFiles(files: Files): void {
  platform.files = files
}
