/** A browser has nothing faster than `TextDecoder`. */
export const decodeUtf8: ((bytes: Uint8Array) => string | undefined) | undefined = undefined
