export const trustLevels = ['full', 'sandbox', 'none'] as const

export type Trust = (typeof trustLevels)[number]
