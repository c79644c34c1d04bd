import type {} from 'micromark-util-types'

declare module 'micromark-util-types' {
  interface TokenTypeMap {
    emddFlow: 'emddFlow'
    emddText: 'emddText'
    emddPlaceholder: 'emddPlaceholder'
    emddEscapedAtSign: 'emddEscapedAtSign'
    emddHead: 'emddHead'
    emddMarker: 'emddMarker'
    emddName: 'emddName'
    emddArgumentsMarker: 'emddArgumentsMarker'
    emddArgumentName: 'emddArgumentName'
    emddArgumentEquals: 'emddArgumentEquals'
    emddArgumentComma: 'emddArgumentComma'
    emddValue: 'emddValue'
    emddValueMarker: 'emddValueMarker'
    emddValueData: 'emddValueData'
    emddExpression: 'emddExpression'
    emddExpressionMarker: 'emddExpressionMarker'
    emddExpressionData: 'emddExpressionData'
    emddContainerOpen: 'emddContainerOpen'
    emddContainerElse: 'emddContainerElse'
    emddContainerEnd: 'emddContainerEnd'
    emddContainerMarker: 'emddContainerMarker'
    emddKeyword: 'emddKeyword'
    emddTerminator: 'emddTerminator'
    emddFencedBody: 'emddFencedBody'
    emddBracedBody: 'emddBracedBody'
    emddBrace: 'emddBrace'
    emddBodyData: 'emddBodyData'
  }

  interface Token {
    /** The data before it has been joined. */
    _emddMerged?: boolean | undefined
    /** On a body: where its first line starts. */
    _emddBodyStart?: Point | undefined
    /** On a body: it ran to the end of its container. */
    _emddUnclosed?: boolean | undefined
  }
}
