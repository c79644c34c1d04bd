export const engines = ['auto', 'micromark', 'native'] as const

export type Engine = (typeof engines)[number]
