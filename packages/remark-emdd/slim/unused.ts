// In place of what the small parsers have no use for.

/** htmlparser2's own tables of entities. Markdown's are in the bundle already. */
export class EntityDecoder {}
export const DecodingMode = {}
export const htmlDecodeTree = undefined
export const xmlDecodeTree = undefined
export const {fromCodePoint} = String

/** The trial of what parse5 would make of some HTML. */
export const needsTrial = () => false
export const HtmlTrial = undefined
