import type {Call, Doc} from 'remark-emdd'

/** For `commonName`: a call is in its own form if it has one of these arguments. */
export function givenAny(...names: string[]): (node: Call['node']) => boolean {
  return ({args, expressions}) => names.some((it) => Object.hasOwn({...args, ...expressions}, it))
}

export function refuse(doc: Doc, argument: string, reason: string): never {
  return doc.fail(reason, {ruleId: 'invalid-argument', argument})
}

/** That of the front matter, or of the page's folder in a site. */
export function languageOf(doc: Doc): string {
  return String(doc.docArgs.lang ?? Object(doc.variables.site).lang ?? 'en')
}
