// What the call `chart` hands to `plot.ts`, which is loaded only then.

export interface Point {
  x: string | number | Date
  /** `NaN` is a gap. */
  y: number
  series: string
}

export interface Drawing {
  type: 'bar' | 'line' | 'area' | 'point'
  points: Point[]
  labels: {x: string; y: string; series: string | undefined; title: string | undefined}
  lang: string
}

/** Inline, as a page may have no stylesheet for it. */
export const drawingStyle = 'display:block;width:100%;max-width:36rem;height:auto'
