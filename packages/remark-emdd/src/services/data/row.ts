export interface Row {
  cells: string[]
  line: number
}

export interface Rows {
  /** Those that are not empty, up to any slip. */
  rows: Row[]
  /** A quoted cell that does not end as it should, and where it starts. */
  slip?: {isUnclosed: boolean; line: number}
}

export function isEmpty(cell: string | undefined): boolean {
  return cell === undefined || cell.trim() === ''
}
