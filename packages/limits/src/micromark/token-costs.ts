// These tokens make nodes of very few events, so their events alone would pay too little for them.

const least = {
  atxHeading: 400,
  // Each label has a tokeniser of its own.
  gfmFootnoteCallString: 1900,
  htmlText: 400,
  literalAutolink: 400,
  thematicBreak: 400
}

/** A trusted table or list of many thousand lines is allowed the seconds that it takes. */
const strict = {
  ...least,
  attentionSequence: 600,
  atxHeading: 2200,
  blockQuote: 800,
  content: 1400,
  defListDescriptionPrefix: 800,
  emddArgumentName: 400,
  emddHead: 800,
  htmlText: 1200,
  labelLink: 1200,
  lineEnding: 150,
  listItemPrefix: 900,
  setextHeadingLine: 1000,
  strikethroughSequenceTemporary: 600,
  tableCellDivider: 1500,
  tableRow: 1500,
  thematicBreak: 1000
}

export const leastTokenCosts = new Map(Object.entries(least))
export const strictTokenCosts = new Map(Object.entries(strict))
