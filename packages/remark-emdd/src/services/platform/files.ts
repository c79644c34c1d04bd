export interface Files {
  resolve(...paths: string[]): string
  /** The way from one path to another, with forward slashes. */
  relative(from: string, to: string): string
  isInside(folder: string, path: string): boolean
  /** The path with symbolic links followed, or as it is if it does not exist. */
  realPath(path: string): string
  /** Throws for a device or a pipe, which may never end. */
  sizeOf(path: string): number
  /** The names in a folder, or none if it cannot be read. */
  list(path: string): string[]
  read(path: string): Uint8Array
}
